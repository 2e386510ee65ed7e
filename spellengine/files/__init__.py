"""The one place that reads users' files: text in any usual encoding, and word lists."""

from spellengine.files.decoding import TextReader, open_file, read_lines
from spellengine.files.errors import FileError, FileFault
from spellengine.files.word_lists import (
    Skipped,
    WordList,
    export_word_list,
    parse_word_list,
    read_word_list,
)
from spellengine.files.words import (
    MAX_EXPANSION_LENGTH,
    MAX_WORD_LENGTH,
    SkipReason,
    clean_word,
    replacement_problem,
    word_problem,
)

__all__ = [
    "MAX_EXPANSION_LENGTH",
    "MAX_WORD_LENGTH",
    "FileError",
    "FileFault",
    "SkipReason",
    "Skipped",
    "TextReader",
    "WordList",
    "clean_word",
    "export_word_list",
    "open_file",
    "parse_word_list",
    "read_lines",
    "read_word_list",
    "replacement_problem",
    "word_problem",
]
