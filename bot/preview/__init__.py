"""What the bot would have said and learned in a group, from Telegram Desktop's export of it.

1. `export` reads the files as a stream of `records`, and `survey` says what they hold.
2. `replay` puts each message through a live group's policy; `words` finds the group's own words.
3. `report` sums that up, and `command` is `spellbot preview`.

`upload` takes the first two steps for an export that is sent to the bot.
"""
