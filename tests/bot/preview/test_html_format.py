"""The pages that Telegram Desktop writes by default."""

import pytest

from bot.preview import sources
from bot.preview.records import MAX_RECORD, ExportError, Sender
from tests.bot.preview.exports import START, entry, masked, page, read, service, texts


@pytest.mark.parametrize("chunk", [5, sources.CHUNK_BYTES])
def test_a_message(monkeypatch, chunk):
    monkeypatch.setattr(sources, "CHUNK_BYTES", chunk)
    (record,) = read(page(entry("it&apos;s  &lt;b&gt;<br>привет<br/>😀", "Ann & Co")))
    assert record.text.plain == "it's  <b>\nпривет\n😀"
    assert (record.sender, record.chat.name, record.chat.id) == (Sender("Ann & Co"), "Club", None)


@pytest.mark.parametrize(
    "date",
    ["14.11.2023 22:13:20", "15.11.2023 01:13:20 UTC+03:00", "14.11.2023 17:13:20 GMT-05:00"],
)
def test_dates(date):
    assert read(page(entry("hi", date=date)))[0].date.timestamp() == START


def test_a_joined_message_has_the_sender_and_the_inline_bot_of_the_one_before():
    senders = ["Ann", None, "Bob via @gif", None, "Bob"]
    records = read(page(*(entry("hi", sender) for sender in senders)))
    assert [record.sender.name for record in records] == ["Ann", "Ann", "Bob", "Bob", "Bob"]
    assert [record.via_bot for record in records] == [False, False, True, True, False]


def test_all_but_emphasis_is_masked():
    markup = (
        '<strong>a</strong> <em>b</em> <u>c</u> <s>d</s> <a href="https://x.example">link</a> '
        "<code>code</code> <pre>p<br>q</pre><blockquote>quote</blockquote> "
        '<span class="spoiler hidden"><span aria-hidden="true">spoiler</span></span>'
    )
    (record,) = read(page(entry(markup)))
    assert set(masked(record)) == {"link", "code", "p\nq", "quote", "spoiler"}


def test_a_forward_keeps_the_name_and_the_date_of_who_forwarded_it():
    opening = (
        '<div class="forwarded body"><div class="from_name">Bob '
        '<span class="date details" title="01.01.2020 00:00:00">01.01.2020</span></div>'
    )
    forward, typed = read(page(entry("old", before=opening, after="</div>"), entry("new", None)))
    assert (forward.is_forward, forward.date.timestamp()) == (True, START)
    assert (typed.is_forward, typed.sender.name) == (False, "Ann")


def test_only_the_caption_of_media_is_text():
    before = (
        '<div class="reply_to details">In reply to <a href="#">this message</a></div>'
        '<div class="media_wrap clearfix"><img class="thumb" src="a.jpg"/><div class="body">'
        '<div class="title bold">Photo</div><div class="description">Not included</div></div></div>'
    )
    after = '<div class="signature details">admin</div><span class="reactions">👍</span>'
    assert texts(page(entry("look", before=before, after=after), entry("", before=before))) == [
        "look",
        "",
    ]


def test_a_days_heading_is_no_message_and_an_event_is_a_service_one():
    entries = service("14 November 2023", -1), service("Ann joined"), service("Made", -999_999_998)
    assert [record.is_service for record in read(page(*entries))] == [True, True]


def test_buttons_and_anonymous_admins():
    buttons = '<table class="bot_buttons_table"><tr><td><div>Go</div></td></tr></table>'
    bot, admin = read(page(entry("hi", "Rose", after=buttons), entry("hi", "Club")))
    assert (bot.has_buttons, bot.sender.is_anonymous) == (True, False)
    assert (admin.has_buttons, admin.sender.is_anonymous) == (False, True)


def test_a_page_cut_off_among_its_messages_says_so():
    data = page(entry("я <em>😀</em>"), entry("b", None))
    for length in range(data.index(b'<div class="message'), data.index(b"</html>"), 7):
        with pytest.raises(ExportError) as caught:
            read(data[:length])
        assert caught.value.code == "cut off", length


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b'<html><div class="message"></div><p>secret</p></html>', "not an export"),
        (b"<html>" + b"secret " * MAX_RECORD, "not an export"),
        (page(entry("secret", date="secret")), "damaged"),
        (page(entry("secret", date="31.02.2023 10:00:00")), "damaged"),
        (page(entry("secret").replace("pull_right", "")), "damaged"),
        (page(entry("secret" * (MAX_RECORD // 4))), "damaged"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_names_the_cause_and_quotes_nothing(data, code):
    with pytest.raises(ExportError) as caught:
        read(data)
    assert (caught.value.code, "secret" in str(caught.value)) == (code, False)
