"""The switches on Telegram's side that the bot's features need, and `spellbot setup`."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from telegram.error import BadRequest

from bot.delivery.operator_client import operator_client
from bot.errors import Fatal
from bot.settings import Settings

INLINE_PLACEHOLDER = "text to correct"


class Ability(NamedTuple):
    field: str
    """Its name in both getMe and setMySettings."""
    name: str
    without_it: str
    by_hand: str
    caution: str = ""


ABILITIES = (
    Ability(
        "can_join_groups",
        "joining groups",
        "nobody can add the bot to a group",
        "/setjoingroups, Enable",
    ),
    Ability(
        "can_read_all_group_messages",
        "reading groups",
        "privacy mode hides a group's messages unless the bot is an admin there",
        "/setprivacy, Disable",
        "A group that already has the bot must remove it and add it again.",
    ),
    Ability(
        "supports_inline_queries",
        "inline mode",
        "typing the bot's @name and some text offers nothing",
        "/setinline",
    ),
    Ability(
        "supports_guest_queries",
        "guest mode",
        "a mention in a chat that the bot has not joined gets no answer",
        "open its Mini App, and turn on Guest Mode",
    ),
    Ability(
        "can_connect_to_business",
        "Secretary Mode",
        "nobody can have their own messages fixed in place",
        "turn on Secretary Mode in the bot's settings",
        "Section 5.4 of Telegram's Bot Developer Terms applies to it.",
    ),
)


def missing(me: Mapping[str, Any]) -> list[Ability]:
    """By getMe's answer."""
    return [ability for ability in ABILITIES if not me.get(ability.field)]


async def find_missing(settings: Settings) -> list[Ability]:
    async with operator_client(settings) as telegram:
        return missing(await telegram.me())


async def turn_on(settings: Settings, wanted: list[Ability]) -> None:
    """Changes nothing else. Raises Fatal, with the steps to take by hand, if any stays off."""
    changes: dict[str, Any] = {ability.field: True for ability in wanted}
    if "supports_inline_queries" in changes:
        changes["inline_query_placeholder"] = INLINE_PLACEHOLDER
    cause = "the Bot API server left some of it off"
    async with operator_client(settings) as telegram:
        try:
            await telegram.call("setMySettings", changes)
        except BadRequest:
            cause = "the Bot API server lacks setMySettings, or refused it"
        left = [ability for ability in missing(await telegram.me()) if ability in wanted]
    if left:
        steps = "".join(f"\n  {ability.name}: {ability.by_hand}" for ability in left)
        raise Fatal(f"{cause}. In @BotFather:{steps}")


def choose(offered: list[Ability], agrees: Callable[[str], bool]) -> list[Ability]:
    return [
        ability
        for ability in offered
        if agrees(
            f"Without {ability.name}, {ability.without_it}. {ability.caution}".strip()
            + f"\nTurn on {ability.name}?"
        )
    ]
