"""People who write to the bot, and a ledger of what each of them got back."""

import itertools
import random
import string
import time
from dataclasses import dataclass, field

from tests.fake_telegram import FakeTelegram
from tests.fake_telegram.schema import Json
from tests.fake_telegram.server import Call

GROUP_SHARE = 0.2
GROUP_MEMBERS = 5


@dataclass
class Sent:
    at: float
    user_id: int
    expects_answer: bool
    word: str | None
    answers: list[Call] = field(default_factory=list)

    @property
    def confirmed(self) -> bool:
        return any(call.params.get("text", "").startswith("Added") for call in self.answers)

    @property
    def latency(self) -> float:
        return self.answers[0].at - self.at


class Crowd:
    def __init__(self, telegram: FakeTelegram, chats: int, chance: random.Random) -> None:
        self.ledger: dict[tuple[int, int], Sent] = {}
        self._telegram = telegram
        self._chance = chance
        groups = int(chats * GROUP_SHARE)
        self._users = [telegram.user(f"User{number}") for number in range(chats - groups)]
        self._groups = [
            (telegram.group(), chance.sample(self._users, GROUP_MEMBERS)) for _ in range(groups)
        ]
        self._new_words = (
            "zorb" + "".join(letters)
            for letters in itertools.product(string.ascii_lowercase, repeat=5)
        )
        telegram.on_call = self._note

    def write_in_private(self, text: str) -> None:
        self._say(self._chance.choice(self._users), text, None)

    def write_in_group(self, text: str) -> None:
        group, members = self._chance.choice(self._groups)
        self._say(self._chance.choice(members), text, group)

    def add_word(self) -> None:
        word = next(self._new_words)
        self._say(self._chance.choice(self._users), f"/addword {word}", None, word)

    def unanswered(self) -> int:
        return sum(sent.expects_answer and not sent.answers for sent in self.ledger.values())

    def _say(self, user: Json, text: str, group: Json | None, word: str | None = None) -> None:
        message = self._telegram.say(user, text, chat=group)
        sent = Sent(time.monotonic(), user["id"], expects_answer=group is None, word=word)
        self.ledger[message["chat"]["id"], message["message_id"]] = sent

    def _note(self, call: Call) -> None:
        if call.status == 200 and call.method in ("sendMessage", "setMessageReaction"):
            message_id = call.params.get("reply_parameters", call.params)["message_id"]
            self.ledger[call.params["chat_id"], message_id].answers.append(call)
