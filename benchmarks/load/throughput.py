"""Updates a second through the whole bot, with the flood limits lifted."""

import argparse
import asyncio
import itertools
import os
import random
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Sequence

from benchmarks.dev_sets import add_data_argument, load_set, typed
from benchmarks.load.deployments import Deployment, add_beside_argument, deployments
from benchmarks.load.fleet import running, wait_until
from benchmarks.load.traffic import Crowd
from benchmarks.markdown import add_page_argument
from tests.fake_telegram import FakeTelegram

CHATS = 1000
ROUNDS = 5
ROUND_SECONDS = 120
# Every private message costs a call to Telegram. Most group messages cost none.
WORKLOADS = {"private": Crowd.write_in_private, "group": Crowd.write_in_group}


async def measure(
    deployment: Deployment, workload: str, texts: Sequence[str]
) -> tuple[float, float]:
    """Updates a second, and the bot's CPU milliseconds for each, in fresh processes."""
    async with FakeTelegram() as telegram, running(deployment, telegram) as fleet:
        if deployment.replicas == 1 and sys.platform == "linux":
            fleet.keep_to_one_core()
        crowd = Crowd(telegram, CHATS, random.Random(1))
        for text in texts:
            WORKLOADS[workload](crowd, text)
        # Nothing above awaits, so the bot has seen none of it yet.
        started, cpu_before = time.monotonic(), fleet.cpu_seconds()
        if not await wait_until(
            lambda: not (telegram.pending or crowd.unanswered()), ROUND_SECONDS
        ):
            raise SystemExit(f"{deployment.name}: the bot did not finish")
        seconds, cpu = time.monotonic() - started, fleet.cpu_seconds() - cpu_before
    return len(texts) / seconds, 1000 * cpu / len(texts)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.load.throughput", description=__doc__)
    parser.add_argument("--limit", type=int, help="use only this many messages")
    parser.add_argument("--rounds", type=int, default=ROUNDS)
    add_data_argument(parser)
    add_beside_argument(parser)
    add_page_argument(parser, "load")
    arguments = parser.parse_args()
    texts = typed(load_set(arguments.data, "comments", arguments.limit))

    measured = defaultdict(list)
    with deployments(arguments.beside) as chosen:
        # In turns, so that a change in the machine's speed falls on all alike.
        for _, workload, each in itertools.product(range(arguments.rounds), WORKLOADS, chosen):
            figures = asyncio.run(measure(each, workload, texts))
            measured[workload, each.replicas, each.name].append(figures)
    rows = []
    for (workload, _, name), rounds in measured.items():
        rates, costs = zip(*rounds, strict=True)
        rate = f"{statistics.median(rates):,.0f} ({min(rates):,.0f}–{max(rates):,.0f})"
        rows.append([workload, name, rate, f"{statistics.median(costs):.2f}"])
    header = ["messages", "deployment", "updates a second: median (range)", "CPU ms an update"]
    arguments.page.table("Throughput", header, rows)
    print(f"{len(texts):,} messages; {os.cpu_count()} cores; load average {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()
