"""`spellbot serve` processes on a scratch database, to be started, watched and killed."""

import asyncio
import os
import socket
import sys
import tempfile
import time
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from pathlib import Path

import psutil

from benchmarks.load.deployments import Deployment
from tests.databases import scratch_postgresql
from tests.fake_telegram import TOKEN, FakeTelegram

START_SECONDS = 60
GLANCE_SECONDS = 0.02


class Fleet:
    def __init__(self, environments: list[dict[str, str]], folder: Path) -> None:
        self.database_url = environments[0]["DATABASE_URL"]
        self._environments = environments
        self._folder = folder
        self._processes: dict[int, asyncio.subprocess.Process] = {}

    async def start(self, replica: int) -> None:
        self._processes[replica] = await asyncio.create_subprocess_exec(
            sys.executable, "-m", "bot", "serve", env=self._environments[replica], cwd=self._folder
        )

    async def kill_and_restart(self, replica: int) -> None:
        if (status := self._processes[replica].returncode) is not None:
            raise RuntimeError(f"the bot exited by itself, with status {status}")
        self._processes[replica].kill()
        await self._processes[replica].wait()
        await self.start(replica)

    async def stop(self) -> list[int]:
        """Sends SIGTERM, and returns the exit statuses."""
        for process in self._processes.values():
            with suppress(ProcessLookupError):
                process.terminate()
        return [await process.wait() for process in self._processes.values()]

    def keep_to_one_core(self) -> None:
        """Threads that start later inherit it."""
        core = {max(os.sched_getaffinity(0))}
        for process in self._processes.values():
            for thread in psutil.Process(process.pid).threads():
                with suppress(ProcessLookupError):
                    os.sched_setaffinity(thread.id, core)

    def largest_megabytes(self) -> float:
        return self._measure(max, lambda process: process.memory_info().rss / 1e6)

    def cpu_seconds(self) -> float:
        return self._measure(sum, lambda process: sum(process.cpu_times()[:2]))

    def _measure(
        self, combine: Callable[[list[float]], float], read: Callable[[psutil.Process], float]
    ) -> float:
        readings = [0.0]
        for process in self._processes.values():
            with suppress(psutil.NoSuchProcess):
                readings.append(read(psutil.Process(process.pid)))
        return combine(readings)


@asynccontextmanager
async def running(deployment: Deployment, telegram: FakeTelegram) -> AsyncIterator[Fleet]:
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        common = {
            **deployment.environment,
            "BOT_TOKEN": TOKEN,
            "TELEGRAM_API_URL": telegram.url,
            "DATABASE_URL": f"sqlite:///{folder}/spellbot.db",
            "LOG_LEVEL": "ERROR",
            "FLOOD_LIMITS": "false",
        }
        environments = [common]
        if deployment.replicas > 1:
            ports = _free_ports(deployment.replicas)
            telegram.webhook_targets = [f"http://127.0.0.1:{port}/" for port in ports]
            common["DATABASE_URL"] = await stack.enter_async_context(scratch_postgresql())
            common |= {"WEBHOOK_URL": telegram.webhook_targets[0], "LISTEN_HOST": "127.0.0.1"}
            environments = [common | {"PORT": str(port)} for port in ports]

        fleet = Fleet(environments, folder)
        stack.push_async_callback(fleet.stop)
        for replica in range(deployment.replicas):
            await fleet.start(replica)
        ready = "setWebhook" if deployment.replicas > 1 else "deleteWebhook"
        await telegram.until(lambda: len(telegram.sent(ready)) >= len(environments), START_SECONDS)
        yield fleet


async def wait_until(condition: Callable[[], object], seconds: float) -> bool:
    """Unlike the fake's own `until`, this costs nothing for each call that the fake serves."""
    give_up_at = time.monotonic() + seconds
    while not condition() and time.monotonic() < give_up_at:  # noqa: ASYNC110
        await asyncio.sleep(GLANCE_SECONDS)
    return bool(condition())


def _free_ports(count: int) -> list[int]:
    listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports
