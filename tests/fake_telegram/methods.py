"""What a bot may do. The method `sendMessage` is served by `_send_message`, and so on."""

from tests.fake_telegram import rules
from tests.fake_telegram.chats import BOT, Chats, member
from tests.fake_telegram.content import ENTITIES_OF, settle_preview, write
from tests.fake_telegram.errors import ApiError, BadRequest, require
from tests.fake_telegram.schema import InputFile, Json

_DISPLAY_OPTIONS = ("link_preview_options", "show_caption_above_media")
_GIFTS = """unlimited_gifts limited_gifts unique_gifts premium_subscription gifts_from_channels"""


class Methods(Chats):
    def __init__(self) -> None:
        super().__init__()
        # How a call on a deleted message is refused. The real server answers in either way.
        self.says_id_invalid = False
        self.answers: dict[str, Json] = {}  # query id -> the parameters of its answer

    async def _send_message(self, params: Json) -> Json:
        return self._send(params, {"text": params["text"], "entities": params.get("entities", [])})

    async def _send_document(self, params: Json) -> Json:
        file = params["document"]
        require(isinstance(file, InputFile) and file.data, "file must be non-empty")
        content = {key: params[key] for key in ("caption", "caption_entities") if key in params}
        return self._send(params, {"document": self._store_file(*file), **content})

    async def _edit_message_caption(self, params: Json) -> Json | bool:
        require("caption" in params, "this would erase the caption")
        return self._edit(params)

    async def _edit_message_text(self, params: Json) -> Json | bool:
        require("text" in params, "message text is empty")
        return self._edit(params)

    async def _edit_message_reply_markup(self, params: Json) -> Json | bool:
        return self._edit(params)

    async def _delete_message(self, params: Json) -> bool:
        self.delete(self._message(params, "message to delete not found"))
        return True

    async def _set_message_reaction(self, params: Json) -> bool:
        emoji = [reaction["emoji"] for reaction in params.get("reaction", [])]
        require(len(emoji) <= 1, "REACTIONS_TOO_MANY")
        require(rules.REACTIONS.issuperset(emoji), "REACTION_INVALID")
        self._message(params, "message to react not found")
        if not set(emoji) <= set(self.allowed_reactions.get(params["chat_id"], emoji)):
            raise BadRequest("REACTION_INVALID")
        key = params["chat_id"], params["message_id"]
        self.reactions.pop(key, None)
        if emoji:
            self.reactions[key] = emoji[0]
        return True

    async def _answer_callback_query(self, params: Json) -> bool:
        require(len(params.get("text", "")) <= 200, "MESSAGE_TOO_LONG")
        return self._answer(params["callback_query_id"], params)

    async def _answer_inline_query(self, params: Json) -> bool:
        rules.check_inline_results(params["results"])
        return self._answer(params["inline_query_id"], params)

    async def _get_chat_member(self, params: Json) -> Json:
        admins = self.admins[self._chat(params)["id"]]
        if params["user_id"] not in self.users:
            raise BadRequest("user not found")
        status = "administrator" if params["user_id"] in admins else "member"
        return member(self.users[params["user_id"]], status)

    async def _get_chat_administrators(self, params: Json) -> list[Json]:
        chat = self._chat(params)
        require(chat["type"] != "private", "there are no administrators in the private chat")
        return [member(self.users[admin], "administrator") for admin in self.admins[chat["id"]]]

    async def _get_chat(self, params: Json) -> Json:
        chat = self._chat(params) | {"accent_color_id": 0, "max_reaction_count": 11}
        chat["accepted_gift_types"] = dict.fromkeys(_GIFTS.split(), False)
        if (allowed := self.allowed_reactions.get(chat["id"])) is not None:
            chat["available_reactions"] = [{"type": "emoji", "emoji": each} for each in allowed]
        return chat

    def _chat(self, params: Json) -> Json:
        chat_id = params.get("chat_id", 0)
        if chat_id in self.upgraded:
            reason = "group chat was upgraded to a supergroup chat"
            raise BadRequest(reason, migrate_to_chat_id=self.upgraded[chat_id])
        if chat_id in self.closed:
            raise ApiError(403, self.closed[chat_id])
        if chat_id not in self.chats:
            raise BadRequest("chat not found")
        return self.chats[chat_id]

    def _message(self, params: Json, missing: str) -> Json:
        message = self.messages[self._chat(params)["id"]].get(params.get("message_id", 0))
        if not message:
            raise BadRequest("MESSAGE_ID_INVALID" if self.says_id_invalid else missing)
        return message

    def _send(self, params: Json, content: Json) -> Json:
        chat = self._chat(params)
        return dict(self._store(chat, {"from": BOT, **content, **self._surroundings(chat, params)}))

    def _surroundings(self, chat: Json, params: Json) -> Json:
        """A new message's topic, buttons and what it replies to."""
        require("parse_mode" not in params, "the fake reads entities, not markup")
        rules.check_keyboard(params.get("reply_markup"))
        messages = self.messages[chat["id"]]
        fields = _display_options(params)
        if chat.get("is_direct_messages"):
            topic = params.get("direct_messages_topic_id")
            require(topic in self.users, "channel direct messages topic must be specified")
            fields["direct_messages_topic"] = {"topic_id": topic}
        if thread := params.get("message_thread_id"):
            require("forum_topic_created" in messages.get(thread, {}), "message thread not found")
            fields |= {"message_thread_id": thread, "is_topic_message": True}
        if (reply := params.get("reply_parameters")) is not None:
            require(reply.get("message_id"), "a reply's message_id is required")
            if target := messages.get(reply["message_id"]):
                fields["reply_to_message"] = target
            elif not reply.get("allow_sending_without_reply"):
                raise BadRequest("message to be replied not found")
        if params.get("reply_markup", {}).get("inline_keyboard"):
            fields["reply_markup"] = params["reply_markup"]
        return fields

    def _edit(self, params: Json) -> Json | bool:
        message = self._message(params, "message to edit not found")
        require(message["from"] is BOT, "message can't be edited")
        self._rewrite(message, params)
        return dict(message)

    def _rewrite(self, message: Json, params: Json) -> None:
        """Whatever an edit does not repeat is lost: buttons, formatting, the link's preview."""
        require("parse_mode" not in params, "the fake reads entities, not markup")
        rules.check_keyboard(params.get("reply_markup"))
        rewritten = ENTITIES_OF.keys() & params
        lost = ("reply_markup", *_DISPLAY_OPTIONS) if rewritten else ("reply_markup",)
        edited = {key: value for key, value in message.items() if key not in lost}
        for key in rewritten:
            require(key in message, f"there is no {key} in the message to edit")
            write(edited, key, params[key], params.get(ENTITIES_OF[key], []))
        edited |= _display_options(params)
        settle_preview(edited)
        if params.get("reply_markup", {}).get("inline_keyboard"):
            edited["reply_markup"] = params["reply_markup"]
        if edited == message:
            raise BadRequest(
                "message is not modified: specified new message content and reply markup are "
                "exactly the same as a current content and reply markup of the message"
            )
        message.clear()
        message.update(edited)

    def _answer(self, query_id: str, params: Json) -> bool:
        if query_id not in self.open_queries:
            raise BadRequest("query is too old and response timeout expired or query ID is invalid")
        self.open_queries.remove(query_id)
        self.answers[query_id] = params
        return True


def _display_options(params: Json) -> Json:
    return {key: params[key] for key in _DISPLAY_OPTIONS if params.get(key)}
