"""Telegram's limits on what a bot sends, and the entities that it finds in a text by itself."""

import re

from tests.fake_telegram.errors import require
from tests.fake_telegram.schema import Json

REACTIONS = frozenset("👍👎🔥🤔🎉🙏👌💯👀✍🤝")
ENTITY_TYPES = re.compile(
    "mention|hashtag|cashtag|bot_command|url|email|phone_number|bold|italic|underline|spoiler"
    "|strikethrough|(expandable_)?blockquote|code|pre|text_link|text_mention|custom_emoji|date_time"
)
SCOPES = ("default", "all_private_chats", "all_group_chats", "all_chat_administrators")
_NEEDS = {"text_link": "url", "text_mention": "user", "custom_emoji": "custom_emoji_id"}
_OPAQUE = ("code", "pre", "text_link", "text_mention")
_FOUND = re.compile(
    r"(?P<email>\b[\w.]{1,64}@\w+\.[\w.]+)|(?P<url>https?://\S+|\b\w{1,63}\.(com|org|net)\b)"
    r"|(?<!\w)(?P<mention>@\w{3,32})"
    r"|(?<![\w/<>])(?P<bot_command>/[A-Za-z0-9_]{1,64}(@\w+)?)(?![\w/<>])|(?<!\w)(?P<hashtag>#\w+)"
)


def units(text: str) -> int:
    """The length in UTF-16 units."""
    return len(text.encode("utf-16-le")) // 2


def with_found_entities(text: str, given: list[Json]) -> list[Json]:
    """Telegram links every mention, command and address that is not inside code or a link."""
    opaque = [(e["offset"], e["offset"] + e["length"]) for e in given if e["type"] in _OPAQUE]
    entities = list(given)
    for match in _FOUND.finditer(text):
        start, end = units(text[: match.start()]), units(text[: match.end()])
        found = {"type": match.lastgroup, "offset": start, "length": end - start}
        if found not in given and not any(start < to and since < end for since, to in opaque):
            entities.append(found)
    return sorted(entities, key=lambda entity: (entity["offset"], -entity["length"]))


def check_text(text: str, entities: list[Json], limit: int = 4096) -> None:
    require(text.strip(), "message text is empty")
    require(len(text) <= limit, "message is too long")
    require(len(entities) <= 100, "ENTITIES_TOO_LONG")
    encoded = text.encode("utf-16-le")
    for entity in entities:
        kind, start = entity["type"], entity["offset"]
        end = start + entity["length"]
        require(ENTITY_TYPES.fullmatch(kind), "unsupported type of entity")
        require(_NEEDS.get(kind, "type") in entity, f"can't parse entity of type {kind}")
        require(0 <= start < end <= len(encoded) // 2, "entity is outside the text")
        for edge in (start, end):
            low_surrogate = b"\xdc" <= encoded[2 * edge + 1 : 2 * edge + 2] <= b"\xdf"
            require(not low_surrogate, "entity is in a middle of a UTF-16 symbol")


def check_keyboard(markup: Json | None) -> None:
    rows = markup["inline_keyboard"] if markup else []
    require(sum(map(len, rows)) <= 100, "reply markup is too long")
    for row in rows:
        require(1 <= len(row) <= 8, "a row must hold 1 to 8 buttons")
        for button in row:
            actions = button.keys() - {"text", "style", "icon_custom_emoji_id"}
            require(button["text"].strip(), "button text is empty")
            require(len(actions) == 1, "text buttons are unallowed in the inline keyboard")
            require(button.get("style") in (None, "danger", "success", "primary"), "invalid style")
            if "callback_data" in button:
                require(1 <= len(button["callback_data"].encode()) <= 64, "BUTTON_DATA_INVALID")
            if "copy_text" in button:
                require(1 <= len(button["copy_text"]["text"]) <= 256, "BUTTON_COPY_TEXT_INVALID")


def check_inline_results(results: list[Json]) -> None:
    require(len(results) <= 50, "RESULTS_TOO_MUCH")
    require(len({result["id"] for result in results}) == len(results), "RESULT_ID_DUPLICATE")
    for result in results:
        require(1 <= len(result["id"].encode()) <= 64, "RESULT_ID_INVALID")
        require(result["title"].strip(), "ARTICLE_TITLE_EMPTY")
        content = result["input_message_content"]
        check_text(content["message_text"], content.get("entities", []))
        check_keyboard(result.get("reply_markup"))


def check_commands(commands: list[Json]) -> None:
    require(len(commands) <= 100, "BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        require(re.fullmatch("[a-z0-9_]{1,32}", command["command"]), "BOT_COMMAND_INVALID")
        require(1 <= len(command["description"]) <= 256, "BOT_COMMAND_DESCRIPTION_INVALID")
