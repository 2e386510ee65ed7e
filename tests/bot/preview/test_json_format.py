"""result.json, in its old and new shapes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.preview import sources
from bot.preview.export import open_export
from bot.preview.records import MAX_RECORD, ExportError, Sender
from tests.bot.preview.exports import START, account, as_json, chat, masked, message, read, texts


def only(content):
    (record,) = read(as_json(chat([content])))
    return record


def test_a_message():
    record = only(message("привет 😀", "Bob", 5))
    assert (record.text.plain, record.sender) == ("привет 😀", Sender("Bob", 2))
    assert record.date.timestamp() == START + 5
    assert (record.chat.name, record.chat.kind) == ("Club", "private_supergroup")


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("private_supergroup", -1_000_000_001_234),
        ("public_supergroup", -1_000_000_001_234),
        ("public_channel", -1_000_000_001_234),
        ("private_group", -1234),
        ("personal_chat", 1234),
    ],
)
@pytest.mark.parametrize("sort_keys", [False, True])
def test_a_chats_id_is_the_bot_apis(kind, expected, sort_keys):
    (record,) = read(as_json(chat([message("hi")], kind=kind), sort_keys=sort_keys))
    assert (record.chat.id, record.chat.name) == (expected, "Club")


@pytest.mark.parametrize(
    ("from_id", "expected"),
    [
        ("user6000000001", Sender("Ann", 6_000_000_001)),
        ("channel55", Sender("Ann", -1_000_000_000_055, is_anonymous=True)),
        ("chat55", Sender("Ann", -55, is_anonymous=True)),
        (55, Sender("Ann", 55)),
        (2**32 + 55, Sender("Ann", 55)),
        (2 * 2**32 + 55, Sender("Ann", -1_000_000_000_055, is_anonymous=True)),
        (None, Sender("Ann")),
    ],
)
def test_a_senders_id_is_the_bot_apis(from_id, expected):
    assert only(message("hi", from_id=from_id)).sender == expected


def test_an_old_export_has_local_dates_and_shifted_ids():
    old = message("hi", at=9, from_id=2**32 + 5) | {"from": None}
    del old["date_unixtime"]
    (record,) = read(as_json(chat([old], id=2 * 2**32 + 77)))
    assert (record.date.timestamp(), record.sender) == (START + 9, Sender("", 5))
    assert record.chat.id == -1_000_000_000_077


@pytest.mark.parametrize("field", ["text", "text_entities"])
def test_all_but_emphasis_is_masked(field):
    kinds = ["plain", "bold", "italic", "underline", "strikethrough"]
    hidden = ["link", "text_link", "code", "pre", "blockquote", "spoiler", "mention_name", "new"]
    parts = ["😀 ", *({"type": kind, "text": f"{kind} "} for kind in kinds + hidden)]
    record = only(message("") | {field: parts})
    assert record.text.plain == "😀 " + " ".join(kinds + hidden) + " "
    assert masked(record) == [f"{kind} " for kind in hidden]


def test_a_checklist_is_its_lines():
    tasks = [{"text": "milk", "id": 1}, {"text": [{"type": "code", "text": "ls"}], "id": 2}]
    record = only(message("", todo_list={"title": "Today", "answers": tasks}))
    assert (record.text.plain, masked(record)) == ("Today\nmilk\nls", ["ls"])


@pytest.mark.parametrize(
    ("fields", "mark"),
    [
        ({"type": "service", "action": "pin_message"}, "is_service"),
        ({"type": "unsupported"}, "is_service"),
        ({"forwarded_from": "Bob"}, "is_forward"),
        ({"forwarded_from": None}, "is_forward"),
        ({"via_bot": "@gif"}, "via_bot"),
        ({"inline_bot_buttons": [[{"type": "url", "text": "Go"}]]}, "has_buttons"),
    ],
)
def test_what_the_sender_did_not_type_is_marked(fields, mark):
    record = only(message("hi", **fields))
    assert [name for name, value in record._asdict().items() if value is True] == [mark]


def test_an_account_has_its_chats_and_those_that_were_left():
    saved = {"type": "saved_messages", "id": 1, "messages": [message("a")]}
    left = [chat([message("c")], "Old", id=9)]
    records = read(as_json(account(saved, chat([]), chat([message("b")]), left=left)))
    assert [(r.chat.name, r.text.plain) for r in records] == [
        ("", "a"),
        ("Club", "b"),
        ("Old", "c"),
    ]
    assert len({record.chat.number for record in records}) == 3


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text('\\x1B"\x1bя😀\n', max_size=12), st.integers(4, 9))
def test_telegrams_own_escapes_are_read_wherever_a_chunk_ends(text, size):
    data = as_json(chat([message(text)])).replace(b"\\u001b", b"\\x1B")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sources, "CHUNK_BYTES", size)
        assert texts(data) == [text]


def test_the_first_message_comes_before_the_rest_is_read():
    with open_export(as_json(chat([message("hi")] * 5000))) as export:
        sizes = []
        records = export.records(sizes.append)
        next(records)
        assert sum(sizes) == sources.CHUNK_BYTES
        assert (len(list(records)), sum(sizes)) == (4999, export.size)


def test_a_file_cut_off_anywhere_says_so():
    data = as_json(account(chat([message(["я\\", {"type": "bold", "text": "😀"}], edited=True)])))
    for length in range(len(data)):
        with pytest.raises(ExportError) as caught:
            read(data[:length])
        assert caught.value.code == "cut off", length


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"[1, 2]", "not an export"),
        (b'{"name": "app", "version": "1.0"}', "not an export"),
        (b'{"messages": ["secret"]}', "not an export"),
        (b'{"messages": [{"role": "user", "content": "secret"}]}', "not an export"),
        (b'{"messages": [{"id": "1", "type": "Default", "content": "secret"}]}', "not an export"),
        (b'{"a":' * 5000 + b"1" + b"}" * 5000, "not an export"),
        (as_json(chat([message("secret", type="Message")])), "not an export"),
        (b'{"messages": [secret]}', "damaged"),
        (b'{"messages": []} {"secret": 1}', "damaged"),
        (as_json(chat([message("secret", date_unixtime="secret")])), "damaged"),
        (as_json(chat([message("secret", date_unixtime="9" * 30)])), "damaged"),
        (as_json(chat([message("secret", from_id="secret")])), "damaged"),
        (as_json(chat([message([{"text": ["secret"], "type": "bold"}])])), "damaged"),
        (as_json(chat([message({"secret": 1})])), "damaged"),
        (as_json(chat([message("secret" * (MAX_RECORD // 4))])), "damaged"),
        (as_json(chat([message(["secret" * 99] * (MAX_RECORD // 500))])), "damaged"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_refusal_names_the_cause_and_quotes_nothing(data, code):
    with pytest.raises(ExportError) as caught:
        read(data)
    assert caught.value.code == code
    assert "secret" not in str(caught.value)
    assert caught.value.__context__ is None or caught.value.__suppress_context__
