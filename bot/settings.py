"""The operator's settings, from the environment or a .env file in the working folder."""

import codecs
import hmac
import os
import re
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import unquote, urlsplit

from platformdirs import user_data_path
from pydantic import BeforeValidator, Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot import hosts
from bot.delivery.send_log import REPLIES_AT_ONCE
from bot.errors import Fatal
from bot.limits import Limits
from bot.storage import postgresql
from bot.storage.dialects import POSTGRESQL_PREFIXES, SQLITE_PREFIX, sqlite_path

ENV_FILE = Path(".env")
OFFICIAL_API = "https://api.telegram.org"
DEFAULT_WEBHOOK_PORT = 8080
NO_WEBHOOK = "off"
WIPED_DISK = (
    "This host wipes its disk at each restart, and every dictionary in SQLite with it. "
    "Set DATABASE_URL to PostgreSQL, unless the file is on a lasting volume."
)
ROOT_VOLUME = (
    "The database is on a Railway volume that this user may not write, since those belong to "
    "root. Set RAILWAY_RUN_UID=0 on the service."
)
SLEEPING_HOST = (
    "On some plans this host stops a web process that gets no requests, and nothing wakes a bot "
    "that polls. Set WEBHOOK_URL to this app's https:// address."
)

Port = Annotated[int, Field(ge=1, le=65535)]
Seconds = Annotated[float, Field(ge=0, allow_inf_nan=False)]
LogLevel = Annotated[Literal["DEBUG", "INFO", "WARNING", "ERROR"], BeforeValidator(str.upper)]


def _default_database() -> SecretStr:
    return SecretStr(f"{SQLITE_PREFIX}{user_data_path('spellbot', False) / 'spellbot.db'}")


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_ignore_empty=True, extra="ignore", frozen=True, hide_input_in_errors=True
    )

    bot_token: SecretStr | None = None
    database_url: SecretStr = Field(default_factory=_default_database)
    telegram_api_url: str = OFFICIAL_API
    log_level: LogLevel = "INFO"

    webhook_url: str | None = Field(default_factory=hosts.public_url)
    webhook_secret: SecretStr | None = None
    listen_host: str = "0.0.0.0"
    port: Port | None = None
    metrics_host: str = "127.0.0.1"
    metrics_port: Port | None = None

    flood_limits: bool = True
    messages_per_second: Annotated[int, Field(ge=1)] = 30
    replies_at_once: Annotated[int, Field(ge=1)] = REPLIES_AT_ONCE
    requests_per_minute: Annotated[int, Field(ge=0)] = Limits().requests_per_minute
    sender_cooldown: Seconds = Limits().sender_cooldown
    chat_cooldown: Seconds = Limits().chat_cooldown

    @field_validator("bot_token")
    @classmethod
    def _check_token(cls, token: SecretStr | None) -> SecretStr | None:
        return _matching(token, r"[\w:-]+", "is not a token; @BotFather's look like 123456:ABC-def")

    @field_validator("webhook_secret")
    @classmethod
    def _check_secret(cls, secret: SecretStr | None) -> SecretStr | None:
        return _matching(secret, r"[\w-]{1,256}", "must be 1 to 256 of A-Z, a-z, 0-9, _ and -")

    @field_validator("database_url")
    @classmethod
    def _check_database(cls, secret: SecretStr) -> SecretStr:
        # SQLAlchemy's users write the driver into the scheme.
        url = re.sub(r"^(\w+)\+\w+://", r"\1://", secret.get_secret_value().strip())
        if url.startswith(POSTGRESQL_PREFIXES):
            if not postgresql.is_sound(url):
                raise ValueError("is malformed; percent-encode any @ / ? # [ ] in the password")
        elif not url.startswith(SQLITE_PREFIX):
            raise ValueError("must be sqlite:///path or postgres://user:password@host/database")
        elif url.removeprefix(SQLITE_PREFIX) in ("", ":memory:"):
            raise ValueError("must name a file, as in sqlite:///spellbot.db")
        return SecretStr(url)

    @field_validator("webhook_url", mode="before")
    @classmethod
    def _allow_polling(cls, url: str | None) -> str | None:
        return None if url and url.strip().lower() == NO_WEBHOOK else url

    @field_validator("telegram_api_url", "webhook_url")
    @classmethod
    def _check_address(cls, url: str | None) -> str | None:
        if url and not (re.fullmatch(r"https?://[^\s/]\S*", url.strip()) and _is_sound(url)):
            raise ValueError("must be an address that starts with https:// or http://")
        return url and url.strip()

    @field_validator("telegram_api_url")
    @classmethod
    def _trim_base(cls, url: str) -> str:
        base = url.rstrip("/")
        return base.removesuffix("/bot") if urlsplit(base).path else base

    @property
    def token(self) -> str:
        if not self.bot_token:
            raise Fatal(
                "BOT_TOKEN is not set: get a token from @BotFather and put it in the environment "
                "or a .env file, or try `spellbot chat`, which needs none"
            )
        return self.bot_token.get_secret_value()

    @property
    def database(self) -> str:
        return self.database_url.get_secret_value()

    @property
    def secret(self) -> str:
        """The webhook's. If derived, it is the same on every replica."""
        if self.webhook_secret:
            return self.webhook_secret.get_secret_value()
        return hmac.new(self.token.encode(), b"spellbot webhook", "sha256").hexdigest()

    @property
    def public_port(self) -> int | None:
        return self.port or (DEFAULT_WEBHOOK_PORT if self.webhook_url else None)

    @property
    def limits(self) -> Limits:
        return Limits(
            requests_per_minute=self.requests_per_minute,
            sender_cooldown=self.sender_cooldown,
            chat_cooldown=self.chat_cooldown,
        )

    @property
    def secrets(self) -> list[str]:
        """Every value that must stay out of the log."""
        found = [self.token.rpartition(":")[2], self.secret] if self.bot_token else []
        passwords = [
            urlsplit(url or "").password for url in (self.telegram_api_url, self.webhook_url)
        ]
        for password in filter(None, [*passwords, *postgresql.secrets_in(self.database)]):
            found += dict.fromkeys([password, unquote(password)])
        return found

    @property
    def worries(self) -> list[str]:
        """What is valid, but will go wrong on this host."""
        file = sqlite_path(self.database)
        volume = file and hosts.volume_holding(file)
        worries = {
            WIPED_DISK: hosts.wipes_disk() and file and not volume,
            ROOT_VOLUME: volume and not os.access(volume, os.W_OK),
            SLEEPING_HOST: hosts.may_sleep() and not self.webhook_url,
        }
        return [worry for worry, applies in worries.items() if applies]


def load_settings() -> Settings:
    try:
        encoding = _env_file_encoding()
        return Settings(_env_file=ENV_FILE, _env_file_encoding=encoding)  # type: ignore[call-arg]
    except ValidationError as error:
        problems = [
            f"{problem['loc'][0]}".upper() + ": " + problem["msg"].removeprefix("Value error, ")
            for problem in error.errors()
        ]
        raise Fatal("; ".join(problems)) from None
    except OSError as error:
        raise Fatal(f"cannot read {ENV_FILE}: {error.strerror}") from None
    except UnicodeError:
        raise Fatal(f"cannot read {ENV_FILE}: save it as UTF-8") from None


def has_token() -> bool:
    """Faulty settings count as a yes, so that `serve` runs and says what is wrong."""
    try:
        return load_settings().bot_token is not None
    except Fatal:
        return True


def _env_file_encoding() -> str:
    """Windows PowerShell writes UTF-16, and Notepad may add a byte-order mark."""
    utf_16_marks = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    is_utf_16 = ENV_FILE.is_file() and ENV_FILE.read_bytes().startswith(utf_16_marks)
    return "utf-16" if is_utf_16 else "utf-8-sig"


def _matching(secret: SecretStr | None, pattern: str, complaint: str) -> SecretStr | None:
    if secret is None:
        return None
    value = secret.get_secret_value().strip()
    if not re.fullmatch(pattern, value, re.ASCII):
        raise ValueError(complaint)
    return SecretStr(value)


def _is_sound(url: str) -> bool:
    """A stray delimiter in a password would make part of it a host name, and so get it logged."""
    try:
        parts = urlsplit(url.strip())
        return parts.port != 0 and parts.netloc.count("@") <= 1 and not parts.fragment
    except ValueError:
        return False
