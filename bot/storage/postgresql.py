"""A PostgreSQL URL as libpq's parameters. No option is dropped unless it means nothing here.

libpq does the connecting because it alone honours `channel_binding` and `require_auth`.
"""

import re
import ssl
from functools import cache
from urllib.parse import unquote, unquote_plus

import certifi

from bot.storage.errors import StorageError

DEFAULTS = {"connect_timeout": "4", "fallback_application_name": "spellbot"}
# Providers add these for other clients, to say that a pooler is in between.
POOLER_HINTS = ("pgbouncer", "supa", "connection_limit", "pool_timeout")
# A misspelt demand for security must not get as far as sending the password.
_ABOUT_SECURITY = re.compile("ssl|tls|cert|bind|auth|gss|encrypt", re.IGNORECASE)
_SSL_MODES = {"true": "require", "1": "require", "false": "disable", "0": "disable"}
# urllib reads no list of hosts. A stray delimiter in a password matches nothing, so that no part
# of one is taken for a host's name, and logged.
_HOST = r"(\[[^\[\]@/?#,]+\]|[^\[\]@/?#,:]*)(?::([0-9]{0,5}))?"
_URL = re.compile(
    r"postgres(?:ql)?://(?:(?P<user>[^:@/?#]*)(?::(?P<password>[^@/?#]*))?@)?"
    rf"(?P<hosts>{_HOST}(?:,{_HOST})*)(?:/(?P<dbname>[^?#]*))?(?:\?(?P<query>[^#]*))?"
)
_MAX_PORT = 65535


def is_sound(url: str) -> bool:
    parts = _URL.fullmatch(url)
    ports = (port for _, port in _addresses(parts["hosts"])) if parts else ()
    return parts is not None and all(0 < int(port) <= _MAX_PORT for port in ports if port)


def secrets_in(url: str) -> list[str]:
    """As they are written there."""
    if not (parts := _URL.fullmatch(url)):
        return []
    options = (option.partition("=") for option in (parts["query"] or "").split("&"))
    named = [value for name, _, value in options if re.search("password|secret", unquote(name))]
    return list(filter(None, [parts["password"], *named]))


def connection_parameters(url: str) -> dict[str, str]:
    if not (parts := _URL.fullmatch(url)):
        raise StorageError("DATABASE_URL is malformed: percent-encode any @ / ? # in the password")
    hosts, ports = zip(*_addresses(parts["hosts"]), strict=True)
    address = {
        "host": ",".join(hosts),
        "port": ",".join(ports) if any(ports) else None,
        **{name: parts[name] for name in ("user", "password", "dbname")},
    }
    options = _options(parts["query"] or "")
    _translate_other_drivers(options)
    _send_settings_to_server(options)
    if options.get("sslrootcert") == "system":
        _trust_system(options)
    given = {name: unquote(value) for name, value in address.items() if value}
    return DEFAULTS | options | given | {"client_encoding": "UTF8"}


def _addresses(hosts: str) -> list[tuple[str, str]]:
    """Each host with its port, which may be empty."""
    found = (re.fullmatch(_HOST, each) for each in hosts.split(","))
    return [(each[1].strip("[]"), each[2] or "") for each in found if each]


def _options(query: str) -> dict[str, str]:
    options = {}
    for option in filter(None, query.split("&")):
        name, has_value, written = option.partition("=")
        name = unquote(name)
        value = unquote_plus(written) if _plus_is_space(name, written) else unquote(written)
        if not (has_value and re.fullmatch(r"[\w.-]{1,63}", name)) or "\0" in value:
            raise StorageError("the options in DATABASE_URL are malformed: write ?name=value&...")
        if value and name not in POOLER_HINTS:
            options[name] = value
    return options


def _plus_is_space(name: str, written: str) -> bool:
    """Never to libpq. But other drivers write `options=-c+a=b`, and what only they take, so."""
    if name == "options":
        return bool(re.match(r"-c\+|.*\+-[c-]", written))
    return name not in _libpq_options()


@cache
def _libpq_options() -> frozenset[str]:
    from psycopg.pq import Conninfo  # late: a bot on SQLite starts sooner without it

    return frozenset(option.keyword.decode() for option in Conninfo.get_defaults())


def _translate_other_drivers(options: dict[str, str]) -> None:
    if "database" in options:
        options["dbname"] = options.pop("database")
    if "ssl" in options:
        wish = options.pop("ssl").lower()
        mode = _SSL_MODES.get(wish, wish)
        chosen = options.setdefault("sslmode", mode)
        if chosen != mode and not (mode == "require" and chosen.startswith("verify")):
            raise StorageError("the options ssl and sslmode in DATABASE_URL disagree: remove ssl")


def _send_settings_to_server(options: dict[str, str]) -> None:
    """What libpq does not know, such as `search_path`, is for the server to take or to refuse."""
    for name in [name for name in options if name not in _libpq_options()]:
        if _ABOUT_SECURITY.search(name):
            raise StorageError(f"the option {name} in DATABASE_URL is not one that libpq knows")
        value = re.sub(r"([\s\\])", r"\\\1", options.pop(name))
        options["options"] = f"{options.get('options', '')} -c {name}={value}".strip()


def _trust_system(options: dict[str, str]) -> None:
    """As libpq would, but the copy in psycopg's wheel cannot find the system's roots."""
    if options.setdefault("sslmode", "verify-full") not in ("verify-full", "verify-ca", "require"):
        raise StorageError("sslrootcert=system in DATABASE_URL needs sslmode=verify-full")
    # Anyone can get a public certificate, so it proves nothing unless the host's name is checked.
    options["sslmode"] = "verify-full"
    options["sslrootcert"] = ssl.get_default_verify_paths().cafile or certifi.where()
