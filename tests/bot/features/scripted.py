"""A stand-in for the engine, since which words it is unsure of changes with each training."""

import re
import threading

from rapidfuzz.distance import OSA

from spellengine import Candidate, Edit, Report, Unchecked

FIXES = {
    "resturant": "restaurant",
    "wonderfull": "wonderful",
    "wierd": "weird",
    "experiance": "experience",
    "teh": "the",
    "alot": "a lot",
    "pack ge": "package",
    "woul dbe": "would be",
    "dont": "don't",
    "nothin": "nothing",
    "finallly": "finally",
    "memoize": "memorize",
    "hodl": "hold",
    "hodls": "holds",
    "wat": "what",
    "tambien": "también",
    "кажеться": "кажется",
    "monday": "Monday",
    "haus": "Haus",
    "goed": "went",
}
KINDS = {
    "dont": "apostrophe",
    "nothin": "shorthand",
    "finallly": "shorthand",
    "wat": "shorthand",
    "tambien": "accent",
    "monday": "capital",
    "haus": "capital",
    "goed": "inflection",
}
LANGUAGES = {"tambien": "es", "hola": "es", "кажеться": "ru", "haus": "de", "bonjour": "fr"}
# Words that begin so are unknown.
UNKNOWN = "qq"
UNSURE_FIXES = {"hte": "the"}
OFFERS = {"wrod": ["word", "world", "ward", "wood"], "thier": ["their", "thief"]}


class ScriptedCorrector:
    layers = ("food", "software")
    languages = ("en", "es", "ru", "de")

    def __init__(self):
        self.calls = []

    def review(self, text, *, words, masked, learned, kept, **options):
        self.calls.append({"text": text, "thread": threading.current_thread(), **options})
        allowed = self.languages if options["language"] == "auto" else options["language"]
        edits, unchecked, learnable, checked, language = [], [], [], 0, "en"
        for match in re.finditer(r"pack ge|woul dbe|(?:[^\W\d]|')+", text):
            (start, end), typed = match.span(), match.group()
            language = LANGUAGES.get(typed, language)
            is_accepted = self._accepts(typed, learned + kept)
            if (typed in ("hodl", "hodls") or typed.startswith(UNKNOWN)) and not (
                is_accepted or typed in words
            ):
                learnable.append(typed)
            if any(start < to and since < end for since, to in masked):
                unchecked.append(Unchecked(start, end, typed, "code"))
            elif LANGUAGES.get(typed, "en") not in allowed:
                unchecked.append(Unchecked(start, end, typed, "language"))
            elif is_accepted and not options["replacements"]._entry(typed):
                checked += 1
            elif typed.startswith(UNKNOWN) and typed not in words:
                unchecked.append(Unchecked(start, end, typed, "unknown"))
            else:
                checked += 1
                edits += self._edits(start, end, typed, words, options)
        topics = frozenset({"software"} if "compiler" in text else ())
        return Report(tuple(edits), topics, language, tuple(unchecked), checked, tuple(learnable))

    def review_many(self, texts):
        return (self.review(text, masked=masked, **options) for text, masked, options in texts)

    def _edits(self, start, end, typed, words, options):
        if entry := options["replacements"]._entry(typed):
            expansion = (Candidate(entry[1], 1.0),)
            return [Edit(start, end, typed, expansion, "fix", "replacement", is_sure=True)]
        kind = KINDS.get(typed, "typo")
        jargon = typed == "memoize" and "software" in options["layers"]
        unasked = kind == "capital" and not options["grammar"]
        if jargon or unasked or typed in words or not (found := self._judge(typed, words)):
            return []
        action, probability, choices = found
        choices = [choice for choice in choices if not options["replacements"].bars(choice)]
        candidates = tuple(Candidate(choice, probability) for choice in choices)
        sure = kind == "typo" and probability > 0.9
        edit = Edit(start, end, typed, candidates, action, kind, LANGUAGES.get(typed, "en"), sure)
        return [edit] if candidates else []

    def suggest(self, word, n, *, words, learned, kept, **options):
        found = None if word in words + learned + kept else self._judge(word, words)
        return found[2] if found else [word]

    def paradigm(self, word, **options):
        return frozenset({word.removesuffix("s"), word.removesuffix("s") + "s"})

    def _accepts(self, typed, accepted):
        return all(any(form in accepted for form in self.paradigm(w)) for w in typed.split())

    def knows(self, word, *, words, **options):
        return word in words or word == "ward"

    def _judge(self, typed, words):
        if typed in FIXES:
            return "fix", 0.99, [FIXES[typed]]
        if typed in UNSURE_FIXES:
            return "fix", 0.7, [UNSURE_FIXES[typed]]
        if typed in OFFERS:
            return "offer", 0.3, OFFERS[typed]
        if typed.startswith("xx"):
            return "fix", 0.99, [typed[2:]]
        near = [word for word in words if len(word) > 5 and OSA.distance(word, typed) == 1]
        return ("fix", 0.99, near) if near else None
