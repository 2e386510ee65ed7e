"""The methods that can be switched off, one by one."""

from enum import StrEnum


class Method(StrEnum):
    EDIT = "edit"
    NSIM = "nsim"
    SOUND = "sound"
    SPACING = "spacing"
    RULES = "rules"
    MATRIX_CHANNEL = "matrix-channel"
    SUBSTRING_CHANNEL = "substring-channel"
    GENERAL_MODEL = "general-model"
    WINDOW_MODEL = "window-model"
    SEARCH = "search"
    REAL_WORDS = "real-words"
    CONTEXT_WORDS = "context-words"
    PART_OF_SPEECH = "part-of-speech"
    PLAUSIBILITY = "plausibility"
    TOPICS = "topics"
    LANGUAGES = "languages"
    PRUNER = "screen"


Methods = frozenset[Method]
ALL_METHODS: Methods = frozenset(Method)
METHODS = tuple(method.value for method in Method)

# Besides a method's name, a candidate can have these origins.
OWN_WORD, CONVERSATION = "dictionary", "conversation"
RULE, REAL_WORD, SPACING = Method.RULES.value, Method.REAL_WORDS.value, Method.SPACING.value

Features = dict[str, Method | None]
"""The names of some evidence, in order, each with the method whose absence silences it."""
