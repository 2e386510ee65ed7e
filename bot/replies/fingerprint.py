"""Recognise a text again without storing it."""

import hmac

from telegram import Bot

HEX_DIGITS = 16
SEAL_DIGITS = 8


def fingerprint(bot: Bot, *parts: object) -> str:
    """Keyed with the token, so that the database alone gives no way to test a guess."""
    return hmac.new(bot.token.encode(), ascii(parts).encode(), "sha256").hexdigest()[:HEX_DIGITS]


def seal(bot: Bot, text: str) -> str:
    """A fingerprint short enough for a button's data."""
    return fingerprint(bot, text)[:SEAL_DIGITS]
