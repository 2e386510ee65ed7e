"""`spellbot preview`, from its arguments to what it prints and writes."""

import io
import json
import sys

import pytest

from bot import policy
from bot.cli import main
from bot.preview import report
from spellengine import Corrector
from spellengine.files import parse_word_list, read_word_list
from tests.bot.features.scripted import ScriptedCorrector
from tests.bot.preview.exports import PEOPLE, account, as_json, chat, entry, message, page, spaced

CLUB = chat(
    [
        *spaced(
            *((person, "we hodl it") for person in PEOPLE), ("Ann", "Teh end"), ("Bob", "hola")
        ),
        message("teh", "Cat", 1000),
        message("wierd", "Dan", 1001),
        message("", at=1002, photo="a.jpg"),
        message("teh", at=2000, forwarded_from="Zed"),
        message("teh", "Quiz Bot", 3000),
        {"id": 1, "type": "service", "action": "pin_message"},
    ]
)
REPORT = """\
Club, 2023-11-14 to 2023-11-14
Messages: 13, of which 9 were checked
Skipped: 1 service; 1 with no text; 2 forwards, commands and from bots
Taken for bots: Quiz Bot
Writers: 5
Languages: en 89%, es 11%

The bot would have spoken 5 times: 555.6 per thousand checked messages.
A cooldown would have kept it silent once more.
It stays silent in es unless chosen, as with --languages.

Its commonest corrections:
  3  hodl → hold  “we hodl it”
  2  teh → the    “Teh end”

The group's own words: 1
  hodl
"""
ACCOUNT = account(
    chat(spaced(*[("Ann", "qqa")] * 2, ("Bob", "teh")), "Bob", "personal_chat", 2),
    chat(spaced(*[("Ann", "qqa")] * 2, *[("Bob", "qqb")] * 4)),
)


class Scripted(ScriptedCorrector):
    def _judge(self, typed, words):
        return super()._judge(typed.lower(), words)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(policy, "OFF_BY_DEFAULT_IN_GROUPS", ("es", "ru"))

    def run(content, *arguments, real_model=False):
        if not real_model:
            monkeypatch.setattr(Corrector, "load", Scripted)
        data = content if isinstance(content, bytes) else as_json(content)
        (tmp_path / "result.json").write_bytes(data)
        return main(["preview", "result.json", *arguments]), *capsys.readouterr()

    return run


@pytest.fixture
def summary(run):
    def summary(content, *arguments, **how):
        status, output, _ = run(content, "--json", *arguments, **how)
        assert status == 0
        return json.loads(output)

    return summary


def test_the_report_needs_no_settings_and_leaves_no_file(run, tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "nonsense")
    assert run(CLUB) == (0, REPORT, "")
    assert [path.name for path in tmp_path.iterdir()] == ["result.json"]


def test_json_gives_the_same(summary):
    found = summary(CLUB)
    assert report.render(found) + "\n" == REPORT
    assert found["skipped"] == {"service": 1, "no_text": 1, "not_typed": 2}
    assert summary(CLUB, "--top", "1")["corrections"] == [
        {"typed": "hodl", "fix": "hold", "count": 3, "example": "we hodl it"}
    ]


def test_a_language_that_is_chosen_is_not_called_silent(summary):
    assert summary(CLUB, "--languages", "en,es")["languages_off"] == []


def test_html_gives_what_json_gives(summary):
    lines = [(person, "hodl teh") for person in PEOPLE]
    dates = [f"14.11.2023 22:{minute}:00" for minute in range(20, 25)]
    pages = page(
        *(entry(text, name, date) for (name, text), date in zip(lines, dates, strict=True))
    )
    assert summary(pages) == summary(chat(spaced(*lines)))


@pytest.mark.parametrize(
    ("text", "flags", "spoken"),
    [
        ("hte", ["--strictness", "eager"], (0, 5)),
        ("tambien teh", ["--languages", "es,ru"], (5, 0)),
        ("memoize", ["--layers", "software"], (5, 0)),
        ("On monday", ["--grammar"], (0, 5)),
        ("hodl", ["--no-learning"], (3, 5)),
        ("teh", ["--chat-cooldown", "150"], (5, 3)),
        ("teh", ["--bot", "ann", "--bot", "user2"], (5, 3)),
    ],
)
def test_the_groups_settings(summary, text, flags, spoken):
    club = chat(spaced(*((person, text) for person in PEOPLE)))
    assert (summary(club)["spoken"], summary(club, *flags)["spoken"]) == spoken


def test_a_senders_cooldown(summary):
    assert summary(chat(spaced(*[("Ann", "teh")] * 4)), "--sender-cooldown", "150")["spoken"] == 2


def test_words_are_written_as_the_bot_and_the_engine_read_them(run, summary, tmp_path):
    assert run(CLUB, "--words", "words.txt") == (0, REPORT, "Words written to words.txt: 1\n")
    path = tmp_path / "words.txt"
    assert read_word_list(path).words == parse_word_list(path.read_bytes()).words == ("hodl",)
    assert summary(CLUB, "--dictionary", "words.txt")["spoken"] == 2


@pytest.mark.parametrize("name", ["Ann", " ann ", "1", "user1"])
def test_one_persons_words_come_from_all_their_chats(summary, name):
    found = summary(ACCOUNT, "--from", name)
    assert (found["person"], found["checked"], found["words"]) == ("Ann", 4, ["qqa"])
    assert summary(ACCOUNT, "--from", name, "--chat", "Club")["words"] == []


@pytest.mark.parametrize("name", ["club", "-1000000001234", "#2"])
def test_one_chat_of_an_account(summary, name):
    found = summary(ACCOUNT, "--chat", name)
    assert (found["chat"], found["messages"], found["spoken"]) == ("Club", 6, 0)


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (as_json(CLUB)[:900], [], "result.json is cut off"),
        ({"name": "app"}, [], "result.json is JSON, but not a Telegram export"),
        (chat([]), [], "holds no text"),
        (chat([message("", photo="a.jpg")]), [], "holds no text"),
        (chat([message("hi", forwarded_from="Zed")]), [], "no text that a person typed"),
        (account(), [], "holds no text"),
        (ACCOUNT, [], "with --chat: “Club” (-1000000001234), “Bob” (2)"),
        (ACCOUNT, ["--chat", "Pub"], "no chat “Pub”"),
        (CLUB, ["--from", "Zed"], "nobody in the export is called “Zed”"),
        (chat([message("a"), message("b", from_id="user8")]), ["--from", "Ann"], "ids: 1, 8"),
        (CLUB, ["--languages", "xx"], "unknown language “xx”: choose from en, es"),
        (CLUB, ["--layers", "xx"], "unknown layer “xx”"),
        (CLUB, ["--dictionary", "missing.txt"], "missing.txt"),
        (CLUB, ["--words", "result.json"], "would overwrite result.json"),
        (CLUB, ["--words", "no/words.txt"], "its folder is missing"),
        (CLUB, ["--words", "."], "it is a folder"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_is_one_line(run, content, arguments, cause):
    status, output, error = run(content, *arguments)
    assert (status, output, error.count("\n")) == (1, "", 1)
    assert cause in error


def test_a_failure_leaves_an_earlier_list_as_it_was(run, tmp_path):
    (tmp_path / "words.txt").write_text("zorb\n")
    assert run(as_json(CLUB)[:-9], "--words", "words.txt")[0] == 1
    assert (tmp_path / "words.txt").read_text() == "zorb\n"


def test_an_example_is_short_and_cannot_drive_the_terminal(run):
    text = "word " * 50 + "\x1b[2J\u202e teh\nend" + " word" * 50
    _, output, _ = run(chat([message(text)], name="\x1b[31mClub"))
    assert "“…word word word  [2J  teh end word word word…”" in output
    assert "\x1b" not in output


def test_counters_are_bounded_and_keep_the_commonest(summary, monkeypatch):
    monkeypatch.setattr(report, "MAX_CORRECTIONS", 6)
    monkeypatch.setattr(report, "MAX_WRITERS", 3)
    found = summary(chat(spaced(*((PEOPLE[n % 5], "teh xx" + "a" * n) for n in range(1, 21)))))
    assert (found["writers"], found["counts_are_exact"]) == (3, False)
    assert (found["corrections"][0]["count"], len(found["corrections"]) <= 6) == (20, True)


def test_a_terminal_gets_a_progress_bar(run, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    assert run(CLUB)[1] == REPORT
    assert "Reading: " in terminal.getvalue() and "Checking: " in terminal.getvalue()


def test_with_the_shipped_models(summary):
    lines = [(person, "the resturant has good zorblax today") for person in PEOPLE]
    found = summary(chat(spaced(*lines, ("Ann", "мы идём сегодня в кино"))), real_model=True)
    assert (found["languages"], found["words"]) == ({"en": 5, "ru": 1}, ["zorblax"])
    assert [(each["fix"], each["count"]) for each in found["corrections"]] == [("restaurant", 5)]
