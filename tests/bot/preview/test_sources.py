"""An export as a file, a folder, an archive or bytes."""

import zipfile

import pytest

from bot.preview.export import open_export
from bot.preview.records import ExportError
from tests.bot.preview.exports import (
    as_json,
    chat,
    entry,
    message,
    page,
    read,
    texts,
    write,
    zipped,
)

RESULT = as_json(chat([message("привет")]))
NUMBERS = [str(number) for number in range(1, 12)]
PAGES = {
    f"messages{n if n != '1' else ''}.html": page(entry(n), previous=n != "1", next=n != "11")
    for n in NUMBERS
}
ACCOUNT = {
    "export_results.html": b"<html></html>",
    "lists/chats.html": b"<html></html>",
    "chats/chat_1/messages.html": page(entry("a"), name="One"),
    "chats/chat_2/messages.html": page(entry("b"), name="Two"),
}


@pytest.fixture(params=["folder", "folder above", "zip", "zip of the folder", "bytes"])
def packed(request, tmp_path):
    def pack(files):
        if request.param in ("folder above", "zip of the folder"):
            files = {f"ChatExport/{name}": data for name, data in files.items()}
        if request.param.startswith("folder"):
            return write(tmp_path, files)
        data = zipped(files | {"__MACOSX/._result.json": b"\0", "css/style.css": b""})
        return data if request.param == "bytes" else write(tmp_path, {"a.zip": data}) / "a.zip"

    return pack


def fault(source):
    with pytest.raises(ExportError) as caught:
        read(source)
    return caught.value.code


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"result.json": RESULT}, ["привет"]),
        (PAGES, NUMBERS),
        (PAGES | {"result.json": RESULT}, ["привет"]),
        (PAGES | {"files/result.json": b"{}", "files/messages.html": b""}, NUMBERS),
        (ACCOUNT, ["a", "b"]),
    ],
    ids=["json", "pages", "both", "files sent in the chat", "account"],
)
def test_layouts(packed, files, expected):
    assert texts(packed(files)) == expected


def test_the_pages_of_one_folder_are_one_chat(tmp_path):
    assert len({record.chat for record in read(write(tmp_path / "a", PAGES))}) == 1
    records = read(write(tmp_path / "b", ACCOUNT) / "export_results.html")
    assert [(record.chat.number, record.chat.name) for record in records] == [
        (0, "One"),
        (1, "Two"),
    ]


def test_the_first_page_brings_the_others_and_any_page_can_be_read_alone(tmp_path):
    write(tmp_path, PAGES | {"copy/messages.html": PAGES["messages.html"]})
    assert texts(tmp_path / "messages.html") == NUMBERS
    assert texts(tmp_path / "messages3.html") == ["3"]
    assert texts(tmp_path / "copy/messages.html") == ["1"]


@pytest.mark.parametrize("kept", [slice(1), slice(10), slice(0, None, 2)])
def test_a_missing_page_is_noticed(packed, kept):
    assert fault(packed(dict(list(PAGES.items())[kept]))) == "cut off"


def test_a_renamed_file_is_known_by_its_content(tmp_path):
    assert texts(write(tmp_path, {"club.txt": RESULT}) / "club.txt") == ["привет"]
    assert texts(zipped({"club (1).json": RESULT})) == ["привет"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("data", [RESULT, page(entry("привет"))], ids=["json", "html"])
def test_a_file_saved_again_on_windows(data, encoding):
    assert texts(f"\n{data.decode()}".replace("\n", "\r\n").encode(encoding)) == ["привет"]


def test_the_unpacked_size_is_known_before_reading():
    with open_export(zipped({"result.json": RESULT + b" " * 100_000, "a.jpg": b"x"})) as export:
        assert export.size == len(RESULT) + 100_000


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "cut off"),
        (b"just some words", "not an export"),
        (RESULT.decode().encode("cp1251"), "encoding"),
        (b"\x89PNG\r\n", "encoding"),
        (zipped({"result.json": RESULT})[:-30], "archive"),
        (zipped({"result.json": RESULT}, zipfile.ZIP_STORED).replace(b"Club", b"Cult"), "archive"),
        (zipped({"result.json": RESULT}, zipfile.ZIP_BZIP2), "archive"),
        (zipped({"a.txt": b"", "b.txt": b""}), "not an export"),
        (zipped({"a/result.json": RESULT, "b/result.json": RESULT}), "several exports"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, code):
    assert fault(data) == code


def test_a_wrong_path(tmp_path):
    assert (fault(tmp_path / "missing"), fault(tmp_path)) == ("unreadable", "not an export")
