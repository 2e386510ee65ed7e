"""People, their chats, and what they do there. Everything is a plain Bot API dictionary."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from tests.fake_telegram.content import buttons, compose, without_reply, write
from tests.fake_telegram.schema import NEWEST, Json
from tests.fake_telegram.updates import Updates

BOT: Json = {"id": 424242, "is_bot": True, "first_name": "Spellbot", "username": "spell_test_bot"}
ANONYMOUS_ADMIN: Json = {"id": 1087968824, "is_bot": True, "first_name": "Group"}
CHANNEL_SENDER: Json = {"id": 136817688, "is_bot": True, "first_name": "Channel"}
_ADMIN_RIGHTS = """can_be_edited can_manage_chat can_delete_messages can_manage_video_chats
    can_restrict_members can_promote_members can_change_info can_invite_users can_post_stories
    can_edit_stories can_delete_stories is_anonymous"""
_ABILITIES = """can_join_groups can_read_all_group_messages supports_inline_queries
    supports_guest_queries can_connect_to_business"""


class Chats(Updates):
    def __init__(self) -> None:
        super().__init__()
        # An older server has no newer methods, and ignores newer parameters.
        self.version = NEWEST
        self.settings: Json = dict.fromkeys(_ABILITIES.split(), True)
        self.usernames: list[str] = [BOT["username"]]
        self.allowed_reactions: dict[int, list[str]] = {}  # for the chats that limit them
        self.queries: dict[str, Json] = {}  # query id -> who asked, and when
        self.chats: dict[int, Json] = {}
        self.admins: defaultdict[int, set[int]] = defaultdict(set)
        self.messages: defaultdict[int, dict[int, Json]] = defaultdict(dict)
        self.reactions: dict[tuple[int, int], str] = {}
        self.files: dict[str, bytes] = {}
        self.upgraded: dict[int, int] = {}
        self.closed: dict[int, str] = {}  # chat id -> why the bot may not write there
        self.open_queries: set[str] = set()
        self.users: dict[int, Json] = {BOT["id"]: BOT}
        self._ids = itertools.count(5_000_000_001)  # real ids have outgrown 32 bits
        self._message_ids: defaultdict[int, Iterator[int]] = defaultdict(lambda: itertools.count(1))

    @property
    def privacy_mode(self) -> bool:
        return not self.settings["can_read_all_group_messages"]

    @privacy_mode.setter
    def privacy_mode(self, is_on: bool) -> None:
        self.settings["can_read_all_group_messages"] = not is_on

    def user(self, name: str, **fields: Any) -> Json:
        user = {"id": next(self._ids), "is_bot": False, "first_name": name, **fields}
        self.users[user["id"]] = user
        self.chats[user["id"]] = private_chat(user)
        return user

    def group(
        self, admins: Iterable[Json] = (), *, forum: bool = False, type: str = "supergroup"
    ) -> Json:
        chat: Json = {"id": -(10**12) - next(self._ids), "type": type, "title": "Friends"}
        if forum:
            chat["is_forum"] = True
        self.chats[chat["id"]] = chat
        self.admins[chat["id"]] = {admin["id"] for admin in admins}
        return chat

    def direct_messages(self) -> Json:
        """A channel's direct messages, where each sender has a topic."""
        chat = self.group(admins=[BOT])
        chat["is_direct_messages"] = True
        return chat

    def say(self, sender: Json, text: str | None, chat: Json | None = None, **fields: Any) -> Json:
        """`sender` is a user, the group itself (an anonymous admin) or a channel."""
        chat = chat or self.chats[sender["id"]]
        if "type" in sender:
            fields["sender_chat"] = sender
            sender = ANONYMOUS_ADMIN if sender["id"] == chat["id"] else CHANNEL_SENDER
        if chat.get("is_direct_messages"):
            fields["direct_messages_topic"] = {"topic_id": sender["id"], "user": sender}
        if text is not None:
            fields["text"] = text
        message = self._store(chat, {"from": sender, **fields})
        if self._bot_can_read(message):
            self.push({"message": dict(message)})
        return message

    def edit(self, message: Json, text: str, entities: Iterable[Json] = ()) -> None:
        self._retype(message, text, entities)
        self.push({"edited_message": dict(message)})

    def delete(self, message: Json) -> None:
        """Bots are not told."""
        del self.messages[message["chat"]["id"]][message["message_id"]]

    def upload(
        self, sender: Json, name: str, data: bytes, chat: Json | None = None, **fields: Any
    ) -> Json:
        return self.say(sender, None, chat, document=self._store_file(name, data), **fields)

    def tap(self, user: Json, message: Json, label: str = "", *, data: str | None = None) -> str:
        """Press the first button whose label holds `label`, or send made-up `data`."""
        if data is None:
            found = [button for text, button in buttons(message).items() if label in text]
            assert found, f"no button {label!r} among {list(buttons(message))}"
            data = buttons(message).get(label, found[0])["callback_data"]
        if "inline_message_id" in message:
            where = {"inline_message_id": message["inline_message_id"]}
        else:
            where = {"message": self._as_seen(message)}
        return self._ask("callback_query", user, chat_instance="1", data=data, **where)

    def inline(self, user: Json, query: str) -> str:
        return self._ask("inline_query", user, query=query, offset="")

    def set_bot_status(self, chat: Json, by: Json, old: str, new: str) -> None:
        self.admins[chat["id"]].discard(BOT["id"])
        if new == "administrator":
            self.admins[chat["id"]].add(BOT["id"])
        self.closed.pop(chat["id"], None)
        if new in ("left", "kicked"):
            private = chat["type"] == "private"
            reason = "blocked by the user" if private else "kicked from the supergroup chat"
            self.closed[chat["id"]] = f"Forbidden: bot was {reason}"
        change = {"old_chat_member": member(BOT, old), "new_chat_member": member(BOT, new)}
        self.push({"my_chat_member": {"chat": chat, "from": by, "date": int(self.now()), **change}})
        if old in ("left", "kicked") and chat["type"] != "private":
            self.say(by, None, chat, new_chat_members=[BOT])

    def open_topic(self, chat: Json, by: Json) -> Json:
        """Return the fields that every message in the new topic carries."""
        opening = self.say(by, None, chat, forum_topic_created={"name": "Food", "icon_color": 1})
        thread = {"message_thread_id": opening["message_id"], "is_topic_message": True}
        opening.update(thread)
        return {**thread, "reply_to_message": opening}

    def upgrade(self, chat: Json, by: Json, *, announce: bool = True) -> Json:
        supergroup = self.group()
        self.admins[supergroup["id"]] = self.admins[chat["id"]]
        self.upgraded[chat["id"]] = supergroup["id"]
        if announce:
            self.say(by, None, chat, migrate_to_chat_id=supergroup["id"])
            self.say(by, None, supergroup, migrate_from_chat_id=chat["id"])
        return supergroup

    def bot_messages(self, chat: Json) -> list[Json]:
        """What the bot has written in a chat (or to a user), as it stands now."""
        return [message for message in self.messages[chat["id"]].values() if message["from"] is BOT]

    def reaction(self, message: Json) -> str | None:
        return self.reactions.get((message["chat"]["id"], message["message_id"]))

    def _store(self, chat: Json, fields: Json) -> Json:
        message_id = next(self._message_ids[chat["id"]])
        envelope = {"message_id": message_id, "date": int(self.now()), "chat": chat}
        message = self.messages[chat["id"]][message_id] = compose(envelope | fields)
        return message

    def _retype(self, message: Json, text: str, entities: Iterable[Json]) -> None:
        write(message, "caption" if "caption" in message else "text", text, list(entities))
        message["edit_date"] = int(self.now())

    def _store_file(self, name: str, data: bytes) -> Json:
        file_id = f"file{next(self._ids)}"
        self.files[file_id] = data
        ids = {"file_id": file_id, "file_unique_id": file_id}
        return {**ids, "file_name": name, "file_size": len(data)}

    def _as_seen(self, message: Json) -> Json:
        """A copy that holds the message it replies to as that is now, if it still exists."""
        seen = without_reply(message)
        target_id = message.get("reply_to_message", {}).get("message_id")
        if target := self.messages[message["chat"]["id"]].get(target_id):
            seen["reply_to_message"] = without_reply(target)
        return seen

    def _ask(self, kind: str, user: Json, **fields: Any) -> str:
        query_id = str(next(self._ids))
        self.open_queries.add(query_id)
        self.queries[query_id] = {"from": user, "date": self.now()}
        self.push({kind: {"id": query_id, "from": user, **fields}})
        return query_id

    def _bot_can_read(self, message: Json) -> bool:
        chat = message["chat"]
        is_written = message.keys() & {"text", "rich_message", "checklist"}
        if not self.privacy_mode or chat["type"] == "private" or not is_written:
            return True
        opening = "".join(message.get("text", "").split()[:1])
        addressed = opening.endswith(tuple(f"@{name}" for name in self.usernames))
        answered = message.get("reply_to_message", {}).get("from") is BOT
        return addressed or answered or BOT["id"] in self.admins[chat["id"]]


def private_chat(user: Json) -> Json:
    """It does not say whether the user is a bot."""
    names = {key: user[key] for key in ("first_name", "username") if key in user}
    return {"id": user["id"], "type": "private", **names}


def member(user: Json, status: str) -> Json:
    fields: Json = {"user": user, "status": status}
    if status == "administrator":
        fields |= dict.fromkeys(_ADMIN_RIGHTS.split(), False)
    if status == "kicked":
        fields["until_date"] = 0
    return fields
