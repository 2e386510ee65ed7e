import pytest
from telegram import Bot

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


def test_an_update_is_the_librarys_own_object_and_stays_frozen():
    message = parse_update({"update_id": 1, "message": TEXT}, BOT).message
    assert (message.text, message.from_user.id, message.get_bot()) == ("hello there", 7, BOT)
    with pytest.raises(AttributeError, match="can't be set"):
        message.text = "changed"


@pytest.mark.parametrize(
    "spoilt",
    [{"chat": None}, {"chat": {"id": "7", "type": "private"}}, {"date": "x"}, {"text": "\ud83d"}],
)
def test_a_malformed_message_is_refused(spoilt):
    with pytest.raises(MalformedUpdate):
        parse_update({"update_id": 1, "message": TEXT | spoilt}, BOT)
