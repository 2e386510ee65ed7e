"""What a bot may do. The method `sendMessage` is served by `_send_message`, and so on."""

from tests.fake_telegram import rules
from tests.fake_telegram.chats import BOT, Chats, member, write
from tests.fake_telegram.errors import ApiError, BadRequest, require
from tests.fake_telegram.schema import InputFile, Json

MAX_DOWNLOAD = 20 * 2**20


class Methods(Chats):
    def __init__(self) -> None:
        super().__init__()
        self.menus: dict[str, list[str]] = {}
        self.answers: dict[str, Json] = {}  # query id -> the parameters of its answer

    async def _get_me(self, params: Json) -> Json:
        abilities = {"can_join_groups": True, "supports_inline_queries": True}
        return {**BOT, **abilities, "can_read_all_group_messages": not self.privacy_mode}

    async def _send_message(self, params: Json) -> Json:
        return self._send(params, {"text": params["text"], "entities": params.get("entities", [])})

    async def _send_document(self, params: Json) -> Json:
        file = params["document"]
        require(isinstance(file, InputFile) and file.data, "file must be non-empty")
        content = {key: params[key] for key in ("caption", "caption_entities") if key in params}
        return self._send(params, {"document": self._store_file(*file), **content})

    async def _edit_message_text(self, params: Json) -> Json:
        require("text" in params, "message text is empty")
        return self._edit(params)

    async def _edit_message_reply_markup(self, params: Json) -> Json:
        return self._edit(params)

    async def _delete_message(self, params: Json) -> bool:
        self.delete(self._message(params, "message to delete not found"))
        return True

    async def _set_message_reaction(self, params: Json) -> bool:
        emoji = [reaction["emoji"] for reaction in params.get("reaction", [])]
        require(len(emoji) <= 1, "REACTIONS_TOO_MANY")
        require(rules.REACTIONS.issuperset(emoji), "REACTION_INVALID")
        self._message(params, "message to react not found")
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

    async def _set_my_commands(self, params: Json) -> bool:
        rules.check_commands(params["commands"])
        scope = params.get("scope", {"type": "default"})["type"]
        require(scope in rules.SCOPES, "unsupported scope")
        self.menus[scope] = [command["command"] for command in params["commands"]]
        return True

    async def _get_file(self, params: Json) -> Json:
        file_id = params["file_id"]
        require(file_id in self.files, "invalid file_id")
        size = len(self.files[file_id])
        if size > MAX_DOWNLOAD:
            raise BadRequest("file is too big")
        ids = {"file_id": file_id, "file_unique_id": file_id}
        return {**ids, "file_size": size, "file_path": f"documents/{file_id}"}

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
            raise BadRequest(missing)
        return message

    def _send(self, params: Json, content: Json) -> Json:
        require("parse_mode" not in params, "the fake reads entities, not markup")
        rules.check_keyboard(params.get("reply_markup"))
        chat = self._chat(params)
        messages = self.messages[chat["id"]]
        if thread := params.get("message_thread_id"):
            require("forum_topic_created" in messages.get(thread, {}), "message thread not found")
            content |= {"message_thread_id": thread, "is_topic_message": True}
        if reply := params.get("reply_parameters"):
            if target := messages.get(reply["message_id"]):
                content["reply_to_message"] = target
            elif not reply.get("allow_sending_without_reply"):
                raise BadRequest("message to be replied not found")
        if params.get("reply_markup", {}).get("inline_keyboard"):
            content["reply_markup"] = params["reply_markup"]
        return dict(self._store(chat, {"from": BOT, **content}))

    def _edit(self, params: Json) -> Json:
        require("parse_mode" not in params, "the fake reads entities, not markup")
        rules.check_keyboard(params.get("reply_markup"))
        message = self._message(params, "message to edit not found")
        require(message["from"] is BOT, "message can't be edited")
        edited = {key: value for key, value in message.items() if key != "reply_markup"}
        if "text" in params:
            write(edited, "text", params["text"], params.get("entities", []))
        if params.get("reply_markup", {}).get("inline_keyboard"):
            edited["reply_markup"] = params["reply_markup"]
        if edited == message:
            raise BadRequest(
                "message is not modified: specified new message content and reply markup are "
                "exactly the same as a current content and reply markup of the message"
            )
        message.clear()
        message.update(edited)
        return edited

    def _answer(self, query_id: str, params: Json) -> bool:
        if query_id not in self.open_queries:
            raise BadRequest("query is too old and response timeout expired or query ID is invalid")
        self.open_queries.remove(query_id)
        self.answers[query_id] = params
        return True
