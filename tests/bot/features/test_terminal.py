import io

import pytest

from bot import policy, wording
from bot.terminal import chat, console, screen
from bot.terminal.local_api import Event


@pytest.fixture
def play(corrector, monkeypatch, capsys):
    """Type the lines, and return what is printed after each."""
    monkeypatch.setattr(console.Corrector, "load", lambda: corrector)

    def play(*lines, group=False):
        monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines) + "\n"))
        chat(group=group)
        turns = capsys.readouterr().out.split("> ")[1:]
        return ["\n".join(turn.splitlines()[1:-2]) for turn in turns][: len(lines)]

    return play


def test_a_private_chat_with_buttons(play):
    assert play("teh wrod", "2", "3", "all fine", "7") == [
        "bot: the wrod\n"
        "  [1] word  [2] world  [3] ward\n"
        "  [4] Keep “wrod”  [5] Add to dictionary\n"
        "  [6] Undo: teh\n"
        "  [7] Copy",
        "bot (edited): the world\n  [1] Undo: teh  [2] Undo: wrod\n  [3] Copy",
        "(copied) the world",
        "bot reacts: 👌",
        f"bot: {wording.NOTHING_CHECKED}",
    ]


def test_a_group_with_two_people(play):
    lines = [":as Bob", "wierd teh", ":edit weird teh", ":edit weird the", "/settings", "dont"]
    assert play(*lines, ":as You", ":reply /suggest", group=True)[1:] == [
        "bot: *weird *the\n  [1] That was right",
        "bot (edited): *the\n  [1] That was right",
        "(the bot deletes its reply)",
        f"bot: {wording.ADMINS_ONLY}",
        wording.TERMINAL_SILENCE,
        "",
        "bot: *don't",
    ]


def test_a_group_learns_from_its_members(play):
    lines = [line for name in "ABCD" for line in (f":as {name}", "hodl")]
    *_, third, _, fourth, words = play(*lines, "/words", group=True)
    assert (third, fourth) == ("bot: *hold\n  [1] That was right", wording.TERMINAL_SILENCE)
    assert "hodl (learned)" in words


def test_a_whisper_is_its_receivers_alone(play):
    lines = [":promote", "teh", ":as Bob", "1", ":as You", "1", ":demote", "teh"]
    assert [output for output in play(*lines, group=True) if output] == [
        "bot (only You can see this): *the\n  [1] That was right",
        wording.TERMINAL_SILENCE,
        f"bot (pop-up): {wording.NOTED}\n(the bot deletes its reply)",
        "bot: *the\n  [1] That was right",
    ]


def test_a_fix_in_place_and_its_undo(play):
    connected, fixed, undone, _, theirs, _, disconnected, after = play(
        ":friend", "so wierd", "1", ":as Bob", "teh", ":as You", ":disconnect", "teh"
    )
    assert "I'm connected" in connected and "disconnected" in disconnected
    assert fixed.startswith("You (edited by the bot): so weird\nbot (in its chat with You):")
    assert undone.startswith("You (edited by the bot): so wierd")
    assert theirs == after == wording.TERMINAL_SILENCE


def test_a_guest_in_another_language(play):
    assert play(":language es", ":guest", "teh end", ":reply @bot", "@bot so wierd")[2:] == [
        wording.TERMINAL_SILENCE,
        "bot (as a guest): the end\n  [1] Copiar",
        "bot (as a guest): so weird\n  [1] Copiar",
    ]


def test_files_and_inline(play, tmp_path):
    file = tmp_path / "my words.txt"
    file.write_text("zorblaxian\n")
    imported, inline, exported = play(f":file {file}", "@bot zorblaxain", "/export")
    assert "Added 1 word" in imported
    assert "zorblaxian  (Corrected)" in inline
    assert "bot sends a file: zorblaxian" in exported


def test_mistakes_are_explained(play, tmp_path):
    early, missing, unknown, long, smiley = play(
        ":edit hi", f":file {tmp_path}/none", ":dance", "x" * 4097, ":D"
    )
    assert (early, long) == (wording.TERMINAL_NO_MESSAGE, wording.TERMINAL_TOO_LONG)
    assert "No such file" in missing
    assert (unknown, smiley) == (wording.TERMINAL_HELP, "bot reacts: 👌")


def test_a_terminal_shows_changes_in_bold():
    content = {"text": "😀 the end", "entities": [{"type": "bold", "offset": 3, "length": 3}]}
    assert screen.draw(Event("says", content), styled=True) == "bot: 😀 \x1b[1mthe\x1b[22m end"


def test_each_word_has_its_undo(play):
    *_, undone = play(":friend", "teh wierd one", "2")
    assert undone.startswith("You (edited by the bot): the wierd one")
    assert undone.endswith("[1] Undo: teh")


@pytest.mark.parametrize("place", [":friend", ":group"])
def test_a_language_that_is_off_is_turned_on(play, monkeypatch, place):
    for name in ("OFF_BY_DEFAULT_IN_PLACE", "OFF_BY_DEFAULT_IN_GROUPS"):
        monkeypatch.setattr(policy, name, ("ru",))
    _, notice, before, _, after = play(":language ru", place, "кажеться", "1", "кажеться")
    assert notice.endswith("[1] Включить русский")
    assert ("кажется" in before, "кажется" in after) == (False, True)
