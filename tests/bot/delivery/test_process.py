"""The `spellbot` command as a process of its own: exits, signals and what it prints."""

import asyncio
import os
import sys
from contextlib import asynccontextmanager

import pytest

from bot.settings import Settings
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, stored
from tests.fake_telegram import TOKEN


@pytest.fixture
def spellbot(telegram, database_url, tmp_path):
    inherited = {k: v for k, v in os.environ.items() if k.lower() not in Settings.model_fields}
    usual = {
        "BOT_TOKEN": TOKEN,
        "TELEGRAM_API_URL": telegram.url,
        "DATABASE_URL": database_url,
        "LISTEN_HOST": "127.0.0.1",
        "FLOOD_LIMITS": "false",
    }

    @asynccontextmanager
    async def spellbot(*arguments, **settings):
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "bot", *arguments),
            cwd=tmp_path,
            env=inherited | usual | settings,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.STDOUT,
        )
        try:
            yield process
        finally:
            if process.returncode is None:
                process.kill()
                await process.communicate()

    return spellbot


async def outcome(process):
    output, _ = await asyncio.wait_for(process.communicate(), 60)
    return process.returncode, output.decode()


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"BOT_TOKEN": ""}, "BOT_TOKEN is not set"),
        ({"BOT_TOKEN": "123456:hunter2"}, "Telegram rejected BOT_TOKEN"),
        ({"DATABASE_URL": "postgres://bot:hunter2@127.0.0.1:{free}/bot"}, "is unreachable"),
        ({"TELEGRAM_API_URL": "http://127.0.0.1:{taken}/elsewhere"}, "TELEGRAM_API_URL"),
        ({"PORT": "{taken}"}, "Address already in use"),
    ],
)
async def test_a_failed_start_is_one_clear_line(
    spellbot, telegram, unused_tcp_port, settings, cause
):
    ports = {"free": unused_tcp_port, "taken": telegram.port}
    async with spellbot("serve", **{k: v.format(**ports) for k, v in settings.items()}) as process:
        status, output = await outcome(process)
    assert (status, output.count("\n")) == (1, 1)
    assert cause in output
    assert "hunter2" not in output


async def test_a_confirmed_word_outlives_kill_9(spellbot, telegram, database_url):
    ann = telegram.user("Ann")
    telegram.say(ann, "/addword zorblaxian")
    async with spellbot("serve") as process:
        telegram.on_call = lambda call: call.method == "sendMessage" and process.kill()
        assert (await outcome(process))[0] == -9
    assert (await answered(telegram, ann))[0].startswith("Added")
    assert await stored(database_url, ann) == ["zorblaxian"]


async def test_backup_and_restore_work_under_a_running_bot(spellbot, serving, telegram):
    ann = telegram.user("Ann")
    async with serving():
        for text, command in (("/addword", "backup"), ("/removeword", "restore")):
            telegram.say(ann, f"{text} zorblaxian")
            await acknowledged(telegram)
            async with spellbot(command, "saved.db", BOT_TOKEN="") as process:
                status, output = await outcome(process)
            assert (status, "words: 1;" in output) == (0, True)
        telegram.say(ann, "a zorblaxain ship")
        assert (await answered(telegram, ann, 3))[2] == "a zorblaxian ship"


async def test_nothing_leaks_at_the_loudest_level(spellbot, telegram, hook, tmp_path):
    ann = telegram.user("Ann")
    telegram.fail("sendMessage", 400, description=f"Bad Request: can't parse: {FIXED} {TOKEN}")
    telegram.disconnect("sendMessage")
    telegram.fail("sendMessage", 500)
    for _ in range(2):
        telegram.say(ann, TYPO)
    telegram.say(ann, TYPO, chat=telegram.group(admins=[ann]))
    telegram.inline(ann, TYPO)
    settings = {name.upper(): str(value) for name, value in hook.items()}
    async with spellbot("serve", LOG_LEVEL="DEBUG", DYNO="web.1", **settings) as process:
        await acknowledged(telegram)
        process.terminate()
        status, log = await outcome(process)
    assert status == 0
    assert all(part in log for part in ("DEBUG", "BadRequest", "wipes its disk", "Stopped."))
    everything = log.encode() + b"".join(file.read_bytes() for file in tmp_path.iterdir())
    private = (TOKEN.partition(":")[2], telegram.webhook["secret_token"], "turant", "taurant")
    assert [secret for secret in private if secret.encode() in everything] == []
