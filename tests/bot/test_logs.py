import logging
import sys

import pytest
from telegram.error import BadRequest, Forbidden, InvalidToken, NetworkError

from bot.logs import DiscreetFormatter, describe
from bot.storage import StorageError
from tests.fake_telegram import TOKEN

PRIVATE = "my diary"


def line(logger, message, *args, exc_info=None):
    record = logging.LogRecord(logger, logging.ERROR, "place.py", 7, message, args, exc_info)
    return DiscreetFormatter(["hunter2"]).format(record)


def test_secrets_and_anything_like_a_token_are_hidden():
    assert line("bot.serve", "%s and %s", "hunter2", TOKEN).endswith("[hidden] and [hidden]")


def test_other_libraries_get_to_say_where_but_not_what():
    assert line("telegram.Bot", "Bad JSON: %s", PRIVATE).endswith("Bad JSON: %s (place.py:7)")
    assert line("botocore", f"Failed on {PRIVATE}").endswith("[hidden] (place.py:7)")


def test_a_traceback_keeps_its_frames_and_types_and_loses_its_messages():
    try:
        try:
            {}[PRIVATE]
        except KeyError as error:
            raise ValueError(PRIVATE) from error
    except ValueError as error:
        text = line("bot", "Failed: %s", error, exc_info=sys.exc_info())
    assert PRIVATE not in text
    assert all(part in text for part in ("KeyError", "Failed: ValueError", "test_logs.py"))


@pytest.mark.parametrize(
    ("error", "description"),
    [
        (StorageError("the database is full"), "StorageError: the database is full"),
        (Forbidden("Forbidden: bot was blocked"), "Forbidden: Forbidden: bot was blocked"),
        (BadRequest(f"Bad Request: can't parse: {PRIVATE}"), "BadRequest: Can't parse"),
        (BadRequest(f"Bad Request: entity url 'tg {PRIVATE}' is bad"), "BadRequest: Entity url"),
        (InvalidToken(f"The token `{TOKEN}` was rejected"), "InvalidToken: The token"),
        (NetworkError(f"Bad Gateway (502). Parsing {PRIVATE}"), "NetworkError: Bad Gateway"),
        (FileNotFoundError(2, "No such file", PRIVATE), "FileNotFoundError: errno 2"),
    ],
)
def test_an_error_is_described_as_far_as_is_safe(error, description):
    assert describe(error) == description
