"""Load with faults: 429s, 5xx, duplicate updates and kill -9. Fails if anything is lost."""

import argparse
import asyncio
import random
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from benchmarks.load.deployments import Deployment, add_beside_argument, deployments
from benchmarks.load.fleet import Fleet, running, wait_until
from benchmarks.load.outcome import Outcome
from benchmarks.load.traffic import Crowd, Write
from benchmarks.markdown import add_page_argument, print_table
from bot.storage import Store
from tests.fake_telegram import FakeTelegram, Fault
from tests.fake_telegram.schema import Json

# Shares of the calls that fail, and of the updates that come twice.
RATE_LIMITED, SERVER_ERROR, DUPLICATED = 0.01, 0.01, 0.02
SETTLE_SECONDS = 120
# Replies that are still pending when everything has been acknowledged get this long.
STRAGGLER_SECONDS = 30
# Release 1 takes over no dead process's replies, so there is only its own queue to wait for.
RELEASE_1_STRAGGLER_SECONDS = 5
SAMPLE_SECONDS = 0.5
TYPOS = ("the resturant was wonderfull", "that was a wierd experiance")
MESSAGES = (
    *TYPOS,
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


FULL = Plan(updates=11_000, chats=1000, per_second=100, kills=10)
SHORT = Plan(updates=2000, chats=200, per_second=100, kills=2)


def _mix(crowd: Crowd, chance: random.Random) -> dict[Callable[[], None], int]:
    """Each kind of update, with its share in percent."""

    def write_as_owner() -> None:
        text = chance.choice(MESSAGES)
        crowd.write_as_owner(text, has_typos=text in TYPOS)

    return {
        lambda: crowd.write_in_private(chance.choice(MESSAGES)): 35,
        lambda: crowd.write_in_group(chance.choice(MESSAGES)): 30,
        crowd.add_word: 15,
        write_as_owner: 9,
        crowd.add_replacement: 5,
        crowd.use_jargon: 5,
        crowd.connect: 1,
    }


async def run(deployment: Deployment, plan: Plan) -> Outcome:
    chance, outcome = random.Random(1), Outcome()
    async with FakeTelegram() as telegram, running(deployment, telegram) as fleet:
        crowd = Crowd(telegram, plan.chats, chance)
        telegram.fault_for = lambda method, params: _fault(method, chance)
        watching = asyncio.create_task(_watch_memory(fleet, outcome))
        outcome.duplicates, outcome.kills = await asyncio.gather(
            _write(telegram, crowd, plan, chance), _kill(fleet, deployment, plan)
        )
        await wait_until(lambda: not telegram.pending, SETTLE_SECONDS)
        patience = RELEASE_1_STRAGGLER_SECONDS if deployment.is_release_1 else STRAGGLER_SECONDS
        await wait_until(lambda: not (crowd.unanswered() or telegram.pending), patience)
        watching.cancel()
        # Before the stop, in which an edit can still come back as one more update.
        outcome.unacknowledged = len(telegram.pending)
        outcome.clean_exit = not any(await fleet.stop())
        outcome.ledger = list(crowd.ledger.values())
        if deployment.is_release_1:
            outcome.keep_only("word")
        outcome.unanswered, outcome.recalled = crowd.unanswered(), crowd.recalled
        outcome.faults = sum(call.status in (429, 500, 502) for call in telegram.calls)
        writes = (sent.write for sent in outcome.ledger if sent.write)
        outcome.stored = await _stored(fleet.database_url, writes)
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
    mix = _mix(crowd, chance)
    started, duplicates = time.monotonic(), 0
    for number, act in enumerate(chance.choices(list(mix), list(mix.values()), k=plan.updates)):
        await asyncio.sleep(started + number / plan.per_second - time.monotonic())
        act()
        recent.append(telegram.last_update)
        if chance.random() < DUPLICATED:
            telegram.redeliver(chance.choice(recent))
            duplicates += 1
    return duplicates


async def _kill(fleet: Fleet, deployment: Deployment, plan: Plan) -> list[float]:
    times = []
    for number in range(plan.kills):
        await asyncio.sleep(plan.updates / plan.per_second / (plan.kills + 1))
        times.append(time.monotonic())
        await fleet.kill_and_restart(number % deployment.replicas)
    return times


async def _watch_memory(fleet: Fleet, outcome: Outcome) -> None:
    while True:
        outcome.memory.append((time.monotonic(), fleet.largest_megabytes()))
        await asyncio.sleep(SAMPLE_SECONDS)


async def _stored(url: str, writes: Iterable[Write]) -> set[Write]:
    found = set()
    async with Store.open(url) as store:
        for kind, owner_id in {(write.kind, write.owner_id) for write in writes}:
            if kind == "replacement":
                texts = [shortcut for shortcut, _ in (await store.shortcuts(owner_id)).pairs]
            elif kind == "connection":
                account = await store.account_of(owner_id)
                texts = [account.connection_id] if account and account.state == "on" else []
            else:
                texts = [word.text for word in await store.words(owner_id)]
            found |= {Write(kind, owner_id, text) for text in texts}
    return found


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--short", action="store_true", help="a small run, for CI")
    parser.add_argument("--updates", type=int, help=f"so many, in place of {FULL.updates:,}")
    parser.add_argument("--no-kills", action="store_true", help="to see memory in one long life")
    add_beside_argument(parser)
    add_page_argument(parser, "load")
    arguments = parser.parse_args()
    plan = SHORT if arguments.short else FULL
    plan = replace(plan, updates=arguments.updates or plan.updates)
    if plan.updates < SHORT.updates:
        parser.error(f"--updates must be at least {SHORT.updates:,}")
    if arguments.no_kills:
        plan = replace(plan, kills=0)

    with deployments(arguments.beside) as chosen:
        outcomes = [asyncio.run(run(each, plan)) for each in chosen]
    header = ["", *(each.name for each in chosen)]
    for title, figures, show in (
        ("Load and faults", Outcome.totals, arguments.page.table),
        ("Latency and memory", Outcome.timeline, print_table),
    ):
        columns = [figures(outcome) for outcome in outcomes]
        rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
        show(title, header, rows)
    ours = (one for each, one in zip(chosen, outcomes, strict=True) if not each.is_release_1)
    return 0 if all(outcome.passed for outcome in ours) else 1


if __name__ == "__main__":
    sys.exit(main())
