"""A stand-in for the engine, since which words it is unsure of changes with each training."""

import re
import threading

from rapidfuzz.distance import OSA

from spellengine import Candidate, Edit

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
}
UNSURE_FIXES = {"hte": "the"}
OFFERS = {"wrod": ["word", "world", "ward", "wood"], "thier": ["their", "thief"]}


class ScriptedCorrector:
    layers = ("food", "software")

    def __init__(self):
        self.calls = []

    def check(self, text, *, words, masked, **options):
        self.calls.append({"text": text, "thread": threading.current_thread(), **options})
        edits = []
        for match in re.finditer(r"pack ge|woul dbe|[A-Za-z']+", text):
            (start, end), typed = match.span(), match.group()
            hidden = any(start < to and since < end for since, to in masked)
            jargon = typed == "memoize" and "software" in options["layers"]
            if not (hidden or jargon or typed in words) and (found := self._judge(typed, words)):
                action, probability, choices = found
                candidates = tuple(Candidate(choice, probability) for choice in choices)
                edits.append(Edit(start, end, typed, candidates, action))
        return edits

    def suggest(self, word, n, *, words, **options):
        found = None if word in words else self._judge(word, words)
        return found[2] if found else [word]

    def knows(self, word, *, words):
        return word in words or word == "ward"

    def topics(self, text):
        return frozenset({"software"} if "compiler" in text else ())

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
