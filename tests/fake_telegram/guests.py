"""Guest mode: a mention in a chat that the bot has not joined, and its one reply."""

from typing import Any

from tests.fake_telegram import rules
from tests.fake_telegram.content import compose
from tests.fake_telegram.errors import BadRequest
from tests.fake_telegram.methods import Methods
from tests.fake_telegram.schema import Json


class Guests(Methods):
    def __init__(self) -> None:
        super().__init__()
        self._guest_replies: dict[str, Json] = {}

    def foreign_chat(self) -> Json:
        """A group without the bot, where it can send nothing."""
        return self.chats.pop(self.group()["id"])

    def foreign_message(self, sender: Json, text: str | None, chat: Json, **fields: Any) -> Json:
        """One that the bot is not told of, for a mention to reply to."""
        envelope = {"message_id": next(self._numbers), "date": int(self.now()), "chat": chat}
        return compose({**envelope, "from": sender, "text": text, **fields})

    def mention(
        self, sender: Json, text: str | None, chat: Json | None = None, **fields: Any
    ) -> Json:
        """`text` holds the bot's @name. `chat` may share its id with one that the bot is in."""
        message = self.foreign_message(sender, text, chat or self.foreign_chat(), **fields)
        message["guest_query_id"] = query_id = str(next(self._ids))
        if self.settings["supports_guest_queries"]:
            self.open_queries.add(query_id)
            self.push({"guest_message": dict(message)})
        return message

    def guest_reply(self, mention: Json) -> Json | None:
        """As it stands now. A tap on it brings its `inline_message_id` and no message."""
        return self._guest_replies.get(f"inline{mention['guest_query_id']}")

    async def _answer_guest_query(self, params: Json) -> Json:
        result = params["result"]
        rules.check_inline_results([result])
        self._answer(params["guest_query_id"], params)
        sent = {"inline_message_id": f"inline{params['guest_query_id']}"}
        content = result["input_message_content"]
        reply = {**sent, "text": content["message_text"], "entities": content.get("entities", [])}
        if "reply_markup" in result:
            reply["reply_markup"] = result["reply_markup"]
        self._guest_replies[sent["inline_message_id"]] = compose(reply)
        return sent

    def _edit(self, params: Json) -> Json | bool:
        if "inline_message_id" not in params:
            return super()._edit(params)
        if params["inline_message_id"] not in self._guest_replies:
            raise BadRequest("MESSAGE_ID_INVALID")
        self._rewrite(self._guest_replies[params["inline_message_id"]], params)
        return True
