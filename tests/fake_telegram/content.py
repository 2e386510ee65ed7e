"""What a message holds: ways to write it and to look into it."""

from typing import Any

from tests.fake_telegram.rules import check_text, units, with_found_entities
from tests.fake_telegram.schema import Json

ENTITIES_OF = {"text": "entities", "caption": "caption_entities"}


def write(message: Json, key: str, text: str, entities: list[Json]) -> None:
    check_text(text, entities, 4096 if key == "text" else 1024)
    message[key] = text.rstrip() if entities else text.strip()
    message.pop(ENTITIES_OF[key], None)
    if entities := with_found_entities(message[key], entities):
        message[ENTITIES_OF[key]] = entities


def settle_preview(message: Json) -> None:
    """A text's first link gets a preview unless told otherwise, and the message names that link."""
    options = message.get("link_preview_options", {})
    if "text" not in message or options.get("is_disabled") or "url" in options:
        return
    for each in message.get("entities", []):
        if each["type"] in ("url", "text_link"):
            url = each.get("url") or entity_texts(message, "url")[0]
            message["link_preview_options"] = {**options, "url": url}
            return


def from_bot(params: Json) -> Json:
    """An ordinary bot may not send custom emoji, and their plain stand-ins remain."""
    kept = {
        key: [each for each in params[key] if each["type"] != "custom_emoji"]
        for key in params.keys() & ENTITIES_OF.values()
    }
    return params | kept


def compose(fields: Json) -> Json:
    """A copy whose text or caption is as Telegram would keep it."""
    message = dict(fields)
    for key, entities_key in ENTITIES_OF.items():
        if fields.get(key) is None:
            message.pop(key, None)
        else:
            write(message, key, fields[key], fields.get(entities_key, []))
    settle_preview(message)
    if "reply_to_message" in message:
        message["reply_to_message"] = without_reply(message["reply_to_message"])
    return message


def without_reply(message: Json) -> Json:
    return {key: value for key, value in message.items() if key != "reply_to_message"}


def rich(*blocks: str | list[Any] | Json) -> Json:
    """A `rich_message`. A string or a list of RichText is a paragraph; a dictionary, any block."""
    return {
        "blocks": [
            block if isinstance(block, dict) else {"type": "paragraph", "text": block}
            for block in blocks
        ]
    }


def checklist(title: str, *tasks: str) -> Json:
    numbered = [{"id": number, "text": text} for number, text in enumerate(tasks, 1)]
    return {"title": title, "tasks": numbered}


def buttons(message: Json) -> dict[str, Json]:
    rows = message.get("reply_markup", {}).get("inline_keyboard", [])
    return {button["text"]: button for row in rows for button in row}


def entity(kind: str, text: str, part: str, **fields: Any) -> Json:
    """An entity over the first `part` of `text`."""
    offset = units(text[: text.index(part)])
    return {"type": kind, "offset": offset, "length": units(part), **fields}


def entity_texts(message: Json, kind: str) -> list[str]:
    key = "caption" if "caption" in message else "text"
    encoded, entities = message[key].encode("utf-16-le"), message.get(ENTITIES_OF[key], [])
    spans = [(e["offset"], e["length"]) for e in entities if e["type"] == kind]
    return [encoded[2 * start : 2 * (start + size)].decode("utf-16-le") for start, size in spans]
