import re
from pathlib import Path

import pytest

from bot import hosts
from bot.errors import Fatal
from bot.settings import ROOT_VOLUME, SLEEPING_HOST, WIPED_DISK, Settings, has_token, load_settings

PROJECT = Path(__file__).parents[2]
NAMES = {name.upper() for name in Settings.model_fields}


@pytest.fixture(autouse=True)
def bare_environment(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in (*NAMES, *hosts.WIPED_DISK_SIGNS, *hosts.PUBLIC_NAMES):
        monkeypatch.delenv(name, raising=False)


def test_the_example_and_the_manual_name_every_setting():
    assert set(re.findall(r"^#?(\w+)=", (PROJECT / ".env.example").read_text(), re.M)) == NAMES
    manual = (PROJECT / "docs/operations.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", manual, re.M)) == NAMES


def test_the_example_as_it_stands_gives_the_defaults():
    Path(".env").write_text((PROJECT / ".env.example").read_text())
    assert not has_token()
    assert load_settings() == Settings()
    assert re.fullmatch("sqlite:///.*spellbot.spellbot.db", load_settings().database)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_file_is_read_as_people_save_it_and_the_environment_wins(encoding, monkeypatch):
    lines = ['BOT_TOKEN=" 1:abc "', "export LOG_LEVEL=debug", "PORT=1", "OTHER_PROGRAM=é"]
    Path(".env").write_bytes("\r\n".join(lines).encode(encoding))
    monkeypatch.setenv("PORT", "2")
    settings = load_settings()
    assert (settings.token, settings.log_level, settings.port) == ("1:abc", "DEBUG", 2)
    assert has_token()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BOT_TOKEN", "hunter2 /x"),
        ("DATABASE_URL", "mysql://bot:hunter2@127.0.0.1/bot"),
        ("DATABASE_URL", "postgres://bot:hunter2/x@127.0.0.1/bot"),
        ("DATABASE_URL", "postgres://bot:x@hunter2@127.0.0.1/bot"),
        ("DATABASE_URL", "postgres://bot:1#hunter2@127.0.0.1/bot"),
        ("DATABASE_URL", "postgres://bot:hunter2@127.0.0.1:5432,127.0.0.1:70000/bot"),
        ("DATABASE_URL", "sqlite:///:memory:"),
        ("TELEGRAM_API_URL", "127.0.0.1:8081"),
        ("WEBHOOK_URL", "https://"),
        ("WEBHOOK_SECRET", "hunter2!"),
        ("PORT", "70000"),
        ("LOG_LEVEL", "loud"),
        ("MESSAGES_PER_SECOND", "0"),
        ("CHAT_COOLDOWN", "nan"),
    ],
)
def test_a_bad_value_is_named_and_never_quoted(name, value, monkeypatch):
    monkeypatch.setenv(name, value)
    with pytest.raises(Fatal, match=f"^{name}: [^\n]+$") as caught:
        load_settings()
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("tail", ["", "/", "/bot", "/bot/"])
def test_the_api_address_is_a_base(tail):
    assert Settings(telegram_api_url=f"http://bot{tail}").telegram_api_url == "http://bot"


def test_the_derived_secret_depends_on_the_token_alone():
    first, again, other = (Settings(bot_token=token).secret for token in ("1:a", "1:a", "1:b"))
    assert first == again != other


def test_secrets_are_listed_for_the_log_and_hidden_from_repr():
    url = "postgresql+asyncpg://bot:hunter%402@127.0.0.1/bot?sslmode=require&sslpassword=keyvalue"
    settings = Settings(bot_token="1:tokenvalue", webhook_secret="hookvalue", database_url=url)
    assert settings.database == url.replace("+asyncpg", "")
    assert settings.secrets == ["tokenvalue", "hookvalue", "hunter%402", "hunter@2", "keyvalue"]
    assert not any(secret in repr(settings) for secret in settings.secrets)


def test_several_hosts_and_a_plus_in_the_password_are_taken():
    url = "postgres://bot@127.0.0.1:5432,[::1]:5433/bot?password=hunter+2%21"
    assert Settings(database_url=url).secrets == ["hunter+2%21", "hunter+2!"]


def test_railway_takes_the_dockerfile():
    assert not re.search(r"^\s*VOLUME\b", (PROJECT / "Dockerfile").read_text(), re.M | re.I)


def test_a_railway_volume_lasts_but_may_belong_to_root(monkeypatch, tmp_path):
    monkeypatch.setenv("RAILWAY_PROJECT_ID", "1")
    monkeypatch.setenv("RAILWAY_VOLUME_MOUNT_PATH", str(tmp_path))
    on_volume = Settings(database_url=f"sqlite:///{tmp_path}/bot.db")
    assert on_volume.worries == []
    assert Settings(database_url=f"sqlite:///{tmp_path}-other/bot.db").worries == [WIPED_DISK]
    monkeypatch.setattr("os.access", lambda path, mode: False)
    assert on_volume.worries == [ROOT_VOLUME]


def test_only_sqlite_on_a_wiping_host_is_a_worry(monkeypatch):
    assert Settings().worries == []
    monkeypatch.setenv("DYNO", "worker.1")
    assert Settings().worries == [WIPED_DISK]
    assert Settings(database_url="postgres://127.0.0.1/bot").worries == []


@pytest.mark.parametrize(
    ("environment", "url", "sleeps"),
    [
        ("RENDER=true RENDER_EXTERNAL_URL=https://a.example/", "https://a.example/telegram", False),
        ("RAILWAY_PUBLIC_DOMAIN=a.example", "https://a.example/telegram", False),
        (
            "DYNO=web.1 HEROKU_APP_DEFAULT_DOMAIN_NAME=a.example",
            "https://a.example/telegram",
            False,
        ),
        ("DYNO=worker.1 HEROKU_APP_DEFAULT_DOMAIN_NAME=a.example", None, False),
        ("DYNO=web.1", None, True),
        ("RENDER=true RENDER_SERVICE_TYPE=worker", None, False),
        ("RENDER=true RENDER_EXTERNAL_HOSTNAME=a.example WEBHOOK_URL=off", None, True),
        (
            "RAILWAY_PUBLIC_DOMAIN=a.example WEBHOOK_URL=https://b.example",
            "https://b.example",
            False,
        ),
    ],
)
def test_a_host_gives_the_webhook_or_a_warning(environment, url, sleeps, monkeypatch):
    for variable in environment.split():
        monkeypatch.setenv(*variable.split("="))
    settings = load_settings()
    assert (settings.webhook_url, SLEEPING_HOST in settings.worries) == (url, sleeps)
