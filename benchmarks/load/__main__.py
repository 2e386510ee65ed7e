"""Load with faults: 429s, 5xx, duplicate updates and kill -9. Fails if a word is lost."""

import argparse
import asyncio
import random
import sys
import time
from collections import deque
from dataclasses import dataclass, field, replace

import numpy as np

from benchmarks.load.fleet import Deployment, Fleet, deployments, running, wait_until
from benchmarks.load.traffic import Crowd, Sent
from benchmarks.markdown import print_table
from bot.storage import Store
from tests.fake_telegram import FakeTelegram, Fault
from tests.fake_telegram.schema import Json

# Shares of the updates; the rest are private messages.
ADD_WORD, IN_GROUP = 0.2, 0.4
# Shares of the calls that fail, and of the updates that come twice.
RATE_LIMITED, SERVER_ERROR, DUPLICATED = 0.01, 0.01, 0.02
SETTLE_SECONDS = 120
# Replies that are still owed when everything has been acknowledged get this long.
STRAGGLER_SECONDS = 5
SAMPLE_SECONDS = 0.5
PERIODS = 5
MESSAGES = (
    "the resturant was wonderfull",
    "that was a wierd experiance",
    "see you at the station at six",
    "does anyone know a good place for lunch?",
    "I think we should leave a bit earlier tomorrow",
)


@dataclass(frozen=True)
class Plan:
    updates: int
    chats: int
    per_second: int
    kills: int


FULL = Plan(updates=20_000, chats=1000, per_second=100, kills=10)
SHORT = Plan(updates=1500, chats=200, per_second=100, kills=2)


@dataclass
class Outcome:
    ledger: list[Sent]
    stored: set[tuple[int, str | None]] = field(default_factory=set)
    memory: list[tuple[float, float]] = field(default_factory=list)
    faults: int = 0
    duplicates: int = 0
    unacknowledged: int = 0
    clean_exit: bool = False

    def lost(self, *, only_confirmed: bool) -> int:
        return sum(
            (sent.user_id, sent.word) not in self.stored
            for sent in self.ledger
            if sent.word and (sent.confirmed or not only_confirmed)
        )

    @property
    def passed(self) -> bool:
        confirmed_any = any(sent.confirmed for sent in self.ledger)
        intact = not self.lost(only_confirmed=False) and not self.unacknowledged
        return confirmed_any and intact and self.clean_exit


async def run(deployment: Deployment, plan: Plan) -> Outcome:
    chance, outcome = random.Random(1), Outcome([])
    async with FakeTelegram() as telegram, running(deployment, telegram, {}) as fleet:
        crowd = Crowd(telegram, plan.chats, chance)
        telegram.fault_for = lambda method, params: _fault(method, chance)
        watching = asyncio.create_task(_watch_memory(fleet, outcome))
        outcome.duplicates, _ = await asyncio.gather(
            _write(telegram, crowd, plan, chance), _kill(fleet, deployment, plan)
        )
        await wait_until(lambda: not telegram.pending, SETTLE_SECONDS)
        await wait_until(lambda: not crowd.unanswered(), STRAGGLER_SECONDS)
        watching.cancel()
        outcome.clean_exit = not any(await fleet.stop())
        outcome.ledger = list(crowd.ledger.values())
        outcome.unacknowledged = len(telegram.pending)
        outcome.faults = sum(call.status in (429, 500, 502) for call in telegram.calls)
        async with Store.open(fleet.database_url) as store:
            for user_id in {sent.user_id for sent in outcome.ledger}:
                outcome.stored.update((user_id, word.text) for word in await store.words(user_id))
    return outcome


def _fault(method: str, chance: random.Random) -> Fault | None:
    draw = chance.random()
    if draw < SERVER_ERROR:
        return Fault(chance.choice((500, 502)))
    if draw < SERVER_ERROR + RATE_LIMITED and method != "getUpdates":
        return Fault(429, retry_after=1)
    return None


async def _write(telegram: FakeTelegram, crowd: Crowd, plan: Plan, chance: random.Random) -> int:
    """At a steady rate, whether or not the bot keeps up. Returns the number of duplicates."""
    recent: deque[Json] = deque(maxlen=plan.per_second)
    started, duplicates = time.monotonic(), 0
    for number in range(plan.updates):
        await asyncio.sleep(started + number / plan.per_second - time.monotonic())
        draw = chance.random()
        if draw < ADD_WORD:
            crowd.add_word()
        elif draw < ADD_WORD + IN_GROUP:
            crowd.write_in_group(chance.choice(MESSAGES))
        else:
            crowd.write_in_private(chance.choice(MESSAGES))
        recent.append(telegram.last_update)
        if chance.random() < DUPLICATED:
            telegram.redeliver(chance.choice(recent))
            duplicates += 1
    return duplicates


async def _kill(fleet: Fleet, deployment: Deployment, plan: Plan) -> None:
    for number in range(plan.kills):
        await asyncio.sleep(plan.updates / plan.per_second / (plan.kills + 1))
        await fleet.kill_and_restart(number % deployment.replicas)


async def _watch_memory(fleet: Fleet, outcome: Outcome) -> None:
    while True:
        outcome.memory.append((time.monotonic(), fleet.largest_megabytes()))
        await asyncio.sleep(SAMPLE_SECONDS)


def _totals(outcome: Outcome, plan: Plan) -> dict[str, object]:
    ledger = outcome.ledger
    return {
        "updates": len(ledger),
        "kill -9": plan.kills,
        "429s and 5xx": outcome.faults,
        "duplicate updates": outcome.duplicates,
        "words confirmed": sum(sent.confirmed for sent in ledger),
        "**confirmed words lost**": outcome.lost(only_confirmed=True),
        "words lost, confirmed or not": outcome.lost(only_confirmed=False),
        "duplicate replies": sum(max(0, len(sent.answers) - 1) for sent in ledger),
        "private messages unanswered": sum(s.expects_answer and not s.answers for s in ledger),
        "updates never acknowledged": outcome.unacknowledged,
        "clean exit on SIGTERM": "yes" if outcome.clean_exit else "no",
    }


def _timeline(outcome: Outcome) -> list[list[object]]:
    rows: list[list[object]] = []
    start, size = outcome.ledger[0].at, -(-len(outcome.ledger) // PERIODS)
    for first in range(0, len(outcome.ledger), size):
        period = outcome.ledger[first : first + size]
        since, until = period[0].at, period[-1].at
        latencies = [1000 * sent.latency for sent in period if sent.answers] or [np.nan]
        megabytes = max((mb for at, mb in outcome.memory if since <= at <= until), default=np.nan)
        figures = (*np.percentile(latencies, (50, 90, 99)), megabytes)
        rows.append([f"{since - start:.0f}–{until - start:.0f}", *(f"{x:,.0f}" for x in figures)])
    return rows


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--short", action="store_true", help="a small run, for CI")
    parser.add_argument("--no-kills", action="store_true", help="to see memory in one long life")
    arguments = parser.parse_args()
    plan = SHORT if arguments.short else FULL
    if arguments.no_kills:
        plan = replace(plan, kills=0)

    outcomes = {each.name: asyncio.run(run(each, plan)) for each in deployments()}
    totals = [_totals(outcome, plan) for outcome in outcomes.values()]
    rows = [[name, *(column[name] for column in totals)] for name in totals[0]]
    print_table("Load and faults", ["", *outcomes], rows)
    for name, outcome in outcomes.items():
        header = ["seconds", "p50 ms", "p90 ms", "p99 ms", "peak MB a process"]
        print_table(f"Latency and memory: {name}", header, _timeline(outcome))
    return 0 if all(outcome.passed for outcome in outcomes.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
