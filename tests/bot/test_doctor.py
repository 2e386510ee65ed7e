"""`spellbot doctor` and `spellbot setup`."""

import asyncio
import io
import re
import sqlite3
from contextlib import closing

import pytest

from bot import cli, doctor, logs
from bot.settings import Settings
from bot.storage import migrate
from spellengine import SpellengineError
from tests.databases import NO_POSTGRESQL, POSTGRESQL_URL, scratch_postgresql
from tests.fake_telegram import TOKEN

SWITCHES = ("can_read_all_group_messages", "supports_inline_queries", "can_connect_to_business")


@pytest.fixture
def spellbot(telegram, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(logs, "configure", lambda level, secrets: None)
    for name in Settings.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    usual = {
        "BOT_TOKEN": TOKEN,
        "TELEGRAM_API_URL": telegram.url,
        "DATABASE_URL": "sqlite:///data/bot.db",
        "LISTEN_HOST": "127.0.0.1",
    }

    async def spellbot(command, typed="", **settings):
        for name, value in (usual | settings).items():
            monkeypatch.setenv(name, value)
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        status = await asyncio.to_thread(cli.main, command.split())
        output = "".join(capsys.readouterr())
        assert "hunter2" not in output and TOKEN not in output
        return status, output

    return spellbot


@pytest.fixture
def switched_off(telegram):
    telegram.settings |= dict.fromkeys(SWITCHES, False)


async def test_the_doctor_names_what_is_off_and_changes_nothing(
    spellbot, telegram, switched_off, tmp_path
):
    status, output = await spellbot("doctor")
    assert (status, output.count("spellbot setup"), "FAIL" in output) == (0, 3, False)
    assert "ok    guest mode: on" in output
    assert {call.method for call in telegram.calls} == {"getMe", "getWebhookInfo"}
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("settings", "finding"),
    [
        ({"PORT": "hunter2"}, "settings: PORT"),
        ({"BOT_TOKEN": ""}, "token: BOT_TOKEN is not set"),
        ({"BOT_TOKEN": "123456:hunter2"}, "token: Telegram rejected BOT_TOKEN"),
        ({"TELEGRAM_API_URL": "http://127.0.0.1:{free}"}, "token: Telegram did not answer"),
        (
            {"DATABASE_URL": "postgres://a:hunter2@127.0.0.1:{free}/a"},
            "database: the database is un",
        ),
        (
            {"DATABASE_URL": f"sqlite:///{__file__}/a.db"},
            "database: the database cannot be written",
        ),
    ],
)
async def test_the_doctor_fails_what_could_not_serve(spellbot, unused_tcp_port, settings, finding):
    settings = {name: value.format(free=unused_tcp_port) for name, value in settings.items()}
    status, output = await spellbot("doctor", **settings)
    assert (status, output.count("FAIL")) == (1, 1)
    assert f"FAIL  {finding}" in output


@pytest.mark.parametrize(
    ("offset", "sends_date", "finding"),
    [
        (0, True, "ok    clock: agrees"),
        (-60, True, r"warn  clock: about [56]\d s fast"),
        (60, True, r"warn  clock: about [56]\d s slow"),
        (60, False, "warn  clock: the server does not tell"),
    ],
)
async def test_the_doctor_checks_the_clock(spellbot, telegram, offset, sends_date, finding):
    telegram.clock_offset, telegram.sends_date = offset, sends_date
    status, output = await spellbot("doctor")
    assert status == 0 and re.search(finding, output)


async def test_the_doctor_reports_a_broken_webhook(spellbot, telegram):
    url = f"{telegram.url}/hunter2"
    await telegram._set_webhook({"url": url})
    assert "polling would delete it" in (await spellbot("doctor"))[1]
    telegram.say(telegram.user("Ann"), "hello")
    status, output = await spellbot("doctor", WEBHOOK_URL=url)
    assert (status, "1 updates wait (Wrong response from the webhook: 404" in output) == (1, True)


async def test_the_doctor_knows_the_addresses_that_telegram_refuses(
    spellbot, telegram, monkeypatch
):
    monkeypatch.setattr(doctor, "OFFICIAL_API", telegram.url)
    status, output = await spellbot("doctor", WEBHOOK_URL="http://127.0.0.1/hook")
    assert (status, "must be https://" in output) == (1, True)


async def test_the_doctor_reports_broken_models(spellbot, monkeypatch):
    def load():
        raise SpellengineError("the model is damaged")

    monkeypatch.setattr(doctor.Corrector, "load", load)
    status, output = await spellbot("doctor")
    assert (status, "FAIL  models: the model is damaged" in output) == (1, True)


async def test_the_doctor_migrates_nothing(spellbot, tmp_path):
    path = tmp_path / "old.db"
    async with migrate.maintenance_connection(f"sqlite:///{path}") as connection:
        await connection.run_sync(migrate.upgrade, "1")
    before = path.read_bytes()
    status, output = await spellbot("doctor", DATABASE_URL=f"sqlite:///{path}")
    assert (status, "at schema 1" in output, path.read_bytes()) == (0, True, before)
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE spellbot_version SET version_num = '99'")
    assert (await spellbot("doctor", DATABASE_URL=f"sqlite:///{path}"))[0] == 1


@pytest.mark.skipif(not POSTGRESQL_URL, reason=NO_POSTGRESQL)
async def test_the_doctor_on_postgresql(spellbot):
    async with scratch_postgresql("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0") as url:
        status, output = await spellbot("doctor", DATABASE_URL=url)
        assert (status, "warn  database: LATIN1" in output) == (0, True)
        url += f"{'&' if '?' in url else '?'}default_transaction_read_only=on"
        status, output = await spellbot("doctor", DATABASE_URL=url)
        assert (status, "read-only" in output) == (1, True)


@pytest.mark.parametrize(
    ("command", "typed", "status", "turned_on"),
    [
        ("setup", "y\n\nno\n", 0, [True, False, False]),
        ("setup", "n\nn\nn\n", 0, [False, False, False]),
        ("setup", "y\n", 1, [False, False, False]),
        ("setup --yes", "", 0, [True, True, True]),
    ],
)
async def test_setup_changes_only_what_is_agreed(
    spellbot, telegram, switched_off, command, typed, status, turned_on
):
    assert (await spellbot(command, typed))[0] == status
    assert [telegram.settings[switch] for switch in SWITCHES] == turned_on


async def test_setup_leaves_a_placeholder_that_is_in_use(spellbot, telegram):
    telegram.privacy_mode = True
    await spellbot("setup --yes")
    assert telegram.sent("setMySettings")[0].params == {"can_read_all_group_messages": True}
    assert await spellbot("setup") == (0, "All that the bot needs is on.\n")


async def test_setup_on_an_older_server_gives_the_steps(spellbot, telegram, switched_off):
    telegram.version = (10, 0)
    status, output = await spellbot("setup --yes")
    assert (status, "/setprivacy" in output, "/setinline" in output) == (1, True, True)
