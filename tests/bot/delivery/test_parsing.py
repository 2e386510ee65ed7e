"""The short cut gives what the library would."""

import pytest
from telegram import Bot, Update

from bot.delivery.parsing import MalformedUpdate, parse_update
from tests.fake_telegram import TOKEN

BOT = Bot(TOKEN)
ANN = {"id": 7, "is_bot": False, "first_name": "Ann", "language_code": "es", "not_yet_known": 1}
TEXT = {
    "message_id": 3,
    "date": 1_800_000_000,
    "chat": {"id": -100, "type": "supergroup", "title": "Talk", "is_forum": True},
    "from": ANN,
    "text": "hello there",
}
PHOTO = [{"file_id": "a", "file_unique_id": "b", "width": 1, "height": 1}]


@pytest.mark.parametrize("kind", ["message", "business_message", "edited_message"])
@pytest.mark.parametrize(
    "more",
    [
        {},
        {"entities": [{"type": "text_mention", "offset": 0, "length": 5, "user": ANN}]},
        {"message_thread_id": 2, "is_topic_message": True, "reply_to_message": TEXT},
        {"reply_to_message": TEXT | {"photo": PHOTO}},
        {"business_connection_id": "abc"},
        {"via_bot": ANN},
        {"ephemeral_message_id": 5},
    ],
)
def test_an_update_is_read_as_the_library_reads_it(kind, more):
    content = {"update_id": 1, kind: TEXT | more}
    ours, theirs = parse_update(content, BOT), Update.de_json(content, BOT)
    assert ours.to_dict() == theirs.to_dict()
    message = ours.effective_message
    assert message.date == theirs.effective_message.date
    assert {each.get_bot() for each in (ours, message, message.chat, message.from_user)} == {BOT}


@pytest.mark.parametrize(
    "spoilt",
    [{"chat": None}, {"chat": {"id": "7", "type": "private"}}, {"date": "x"}, {"text": "\ud83d"}],
)
def test_a_malformed_message_is_refused(spoilt):
    with pytest.raises(MalformedUpdate):
        parse_update({"update_id": 1, "message": TEXT | spoilt}, BOT)
