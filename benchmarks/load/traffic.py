"""People who write to the bot, and a ledger of what each of them got back."""

import itertools
import random
import time
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from bot.delivery.pending_replies import PLACEHOLDER
from tests.fake_telegram import BOT, FakeTelegram, buttons
from tests.fake_telegram.schema import Json
from tests.fake_telegram.server import Call

GROUP_SHARE = 0.2
GROUP_MEMBERS = 5
MEMBERS_TO_TEACH = 4
VOWELS, CONSONANTS = "aeiou", "bfgklmptvx"

Kind = Literal["word", "replacement", "connection", "group word"]


class Write(NamedTuple):
    """What the database should come to hold."""

    kind: Kind
    owner_id: int
    text: str


@dataclass
class Sent:
    at: float
    is_private: bool = False
    is_due_a_fix: bool = False
    write: Write | None = None
    answers: list[Call] = field(default_factory=list)
    edits: int = 0

    @property
    def replies(self) -> list[Call]:
        return [call for call in self.answers if call.method == "sendMessage"]

    @property
    def reactions(self) -> int:
        """A message shows one, however often it is set."""
        return len(self.answers) - len(self.replies)

    @property
    def confirmed(self) -> bool:
        if self.write and self.write.kind == "connection":
            return bool(self.answers)
        return any(call.params.get("text", "").startswith("Added") for call in self.answers)

    @property
    def latency(self) -> float:
        return self.answers[0].at - self.at


class Crowd:
    """Each action is one update. In every other group the bot is an admin, and so whispers."""

    def __init__(self, telegram: FakeTelegram, chats: int, chance: random.Random) -> None:
        self.ledger: dict[Hashable, Sent] = {}
        self.recalled = 0
        self._telegram = telegram
        self._chance = chance
        groups = int(chats * GROUP_SHARE)
        self._users = [telegram.user(f"User{number}") for number in range(chats - groups)]
        self._groups = [
            (telegram.group([BOT] if number % 2 else []), chance.sample(self._users, GROUP_MEMBERS))
            for number in range(groups)
        ]
        self._friend = telegram.user("Friend")
        self._owners: list[Json] = []
        self._new_words = (
            "zorb" + "".join(letters) for letters in itertools.product(*[VOWELS, CONSONANTS] * 3)
        )
        self._jargon = self._spread_jargon()
        self._waiting: set[Hashable] = set()
        telegram.on_call = self._note

    def write_in_private(self, text: str) -> None:
        self._say(self._chance.choice(self._users), text)

    def write_in_group(self, text: str) -> None:
        group, members = self._chance.choice(self._groups)
        self._say(self._chance.choice(members), text, group)

    def add_word(self) -> None:
        user, word = self._chance.choice(self._users), next(self._new_words)
        self._say(user, f"/addword {word}").write = Write("word", user["id"], word)

    def add_replacement(self) -> None:
        user, word = self._chance.choice(self._users), next(self._new_words)
        self._say(user, f"/replace {word} on my way").write = Write("replacement", user["id"], word)

    def use_jargon(self) -> None:
        next(self._jargon)

    def connect(self) -> None:
        owner = self._telegram.user("Owner")
        write = Write("connection", owner["id"], self._telegram.connect(owner)["id"])
        self.ledger[owner["id"]] = Sent(time.monotonic(), write=write)
        self._owners.append(owner)

    def write_as_owner(self, text: str, *, has_typos: bool) -> None:
        """The friend writes first, or the bot would not be allowed to edit."""
        if not self._owners:
            self.connect()
            return
        owner, sent = self._chance.choice(self._owners), Sent(time.monotonic())
        if self._telegram.chat_between(owner, self._friend):
            sent.is_due_a_fix = has_typos
            message = self._telegram.say_to(owner, self._friend, text)
            self.ledger["in place", owner["id"], message["message_id"]] = sent
        else:
            self._telegram.say_to(self._friend, owner, text)
            self.ledger["friend", owner["id"]] = sent

    def unanswered(self) -> int:
        """Private messages."""
        return len(self._waiting)

    def _spread_jargon(self) -> Iterator[None]:
        for word in self._new_words:
            group, members = self._chance.choice(self._groups)
            for count, member in enumerate(members[:MEMBERS_TO_TEACH], 1):
                sent = self._say(member, f"has anyone seen the {word} today?", group)
                if count == MEMBERS_TO_TEACH:
                    sent.write = Write("group word", group["id"], word)
                yield

    def _say(self, user: Json, text: str, group: Json | None = None) -> Sent:
        message = self._telegram.say(user, text, chat=group)
        key = message["chat"]["id"], message["message_id"]
        sent = self.ledger[key] = Sent(time.monotonic(), is_private=group is None)
        if sent.is_private:
            self._waiting.add(key)
        return sent

    def _note(self, call: Call) -> None:
        if call.status != 200:
            return
        if call.method == "editMessageText" and "business_connection_id" in call.params:
            self.ledger["in place", call.result["from"]["id"], call.result["message_id"]].edits += 1
        elif call.params.get("text") == PLACEHOLDER:
            self.recalled += 1
        elif call.method in ("sendMessage", "setMessageReaction"):
            key = _answered_by(call.params)
            self.ledger[key].answers.append(call)
            self._waiting.discard(key)


def _answered_by(params: Json) -> Hashable:
    chat_id: int = params["chat_id"]
    if message_id := params.get("reply_parameters", params).get("message_id"):
        return chat_id, message_id
    # An owner is told of a fix with an Undo button, whose data holds the message's id.
    for button in buttons(params).values():
        return "in place", chat_id, int(button["callback_data"].split(":")[2])
    return chat_id
