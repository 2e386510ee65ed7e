"""The URLs that providers hand out: each option is honoured, or refused by name."""

import os
import secrets
from urllib.parse import urlsplit

import pytest
from psycopg.conninfo import conninfo_to_dict

from bot.storage import StorageError, Store, backup, migrate
from bot.storage.postgresql import DEFAULTS, connection_parameters
from tests.databases import NO_POSTGRESQL, POSTGRESQL_URL, connect, scratch_postgresql

CERTIFICATE = os.environ.get("TEST_DATABASE_CERTIFICATE", "")
with_tls = pytest.mark.skipif(not CERTIFICATE, reason="no TLS: set TEST_DATABASE_CERTIFICATE")
IS_ENCRYPTED = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"


async def ask(url, options, query="SELECT 1"):
    url = urlsplit(url)._replace(query=options).geturl()
    async with migrate.maintenance_connection(url) as connection:
        return (await connection.exec_driver_sql(query)).scalar()


def test_the_address_is_decoded_and_hints_for_other_clients_are_left_out():
    url = "postgres://a.b:p%40s%@%2Frun%2FPg:6543/d?pgbouncer=true&connect_timeout=15&ssl=true"
    assert connection_parameters(url) == {
        "user": "a.b",
        "password": "p@s%",
        "host": "/run/Pg",
        "port": "6543",
        "dbname": "d",
        "connect_timeout": "15",
        "sslmode": "require",
        "client_encoding": "UTF8",
        "fallback_application_name": "spellbot",
    }


@pytest.mark.parametrize(
    "url",
    [
        "postgres://u:p@one:5432,Two:5433/d?target_session_attrs=read-write",
        "postgres://one,two/d",
        "postgres://one,[::1]:5433,%2Frun%2Fpg/d",
        "postgresql://[::1]/d",
        "postgres:///d?host=one,two&port=1,2",
        "postgres://u:a+b:c@one",
        "postgres://u@one/d?password=a+b%2B%20c&sslpassword=+&application_name=C++",
        "postgres://one/d?options=-c%20timezone%3DEtc/GMT+3",
    ],
)
def test_a_url_is_read_as_psql_reads_it(url):
    theirs = conninfo_to_dict(url)
    if not theirs.get("port", "").strip(","):
        theirs.pop("port", None)
    assert connection_parameters(url) == DEFAULTS | theirs | {"client_encoding": "UTF8"}


def test_a_plus_is_still_a_space_where_only_other_drivers_take_it():
    found = connection_parameters("postgres://one/d?options=-c+a%3D1+-c+b%3D2&search_path=a,+b")
    assert found["options"] == r"-c a=1 -c b=2 -c search_path=a,\ b"


async def test_the_next_host_is_tried_and_a_plus_reaches_the_server(
    postgresql_url, unused_tcp_port
):
    parts, user = urlsplit(postgresql_url), f"user_{secrets.token_hex(6)}"
    hosts = f"127.0.0.1:{unused_tcp_port},{parts.netloc.rpartition('@')[2]}"
    async with connect(POSTGRESQL_URL) as server:
        await server.execute(f"CREATE ROLE {user} LOGIN PASSWORD 'a+b'")
        try:
            url = f"postgres://{user}@{hosts}{parts.path}"
            assert await ask(url, "password=a+b", "SELECT current_user") == user
        finally:
            await server.execute(f"DROP ROLE {user}")


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ("sslmod=require", "sslmod"),
        ("channelBinding=require", "channelBinding"),
        ("ssl=true&sslmode=disable", "ssl and sslmode"),
        ("sslrootcert=system&sslmode=prefer", "sslrootcert"),
        ("require&sslmode", "malformed"),
        ("sslmode=no-verify", "sslmode"),
        ("channel_binding=yes", "channel_binding"),
        ("connect_timeout=soon", "connect_timeout"),
        ("sslmode=require&sslcert=%00", "malformed"),
    ],
)
async def test_a_bad_option_is_named_before_connecting(unused_tcp_port, options, named):
    with pytest.raises(StorageError, match=named) as caught:
        await ask(f"postgres://bot:hunter2@127.0.0.1:{unused_tcp_port}/bot", options)
    assert "hunter2" not in str(caught.value)
    assert "unreachable" not in str(caught.value)


async def test_a_setting_of_the_server_is_passed_on_or_named(postgresql_url):
    assert await ask(postgresql_url, "search_path=a,%20b", "SHOW search_path") == "a, b"
    with pytest.raises(StorageError, match=r"refused an option.*colour"):
        await ask(postgresql_url, "colour=red")


async def test_a_wrong_password_or_database_is_named(postgresql_url):
    with pytest.raises(StorageError, match="refused the user name or password"):
        await ask(postgresql_url.replace("@", "x@"), "")
    with pytest.raises(StorageError, match="does not exist"):
        await ask(postgresql_url.replace("spellbot_test", "absent"), "")


@with_tls
@pytest.mark.parametrize(
    "options",
    [
        "sslmode=require&channel_binding=require&connect_timeout=10",
        f"sslmode=verify-full&sslrootcert={CERTIFICATE}",
    ],
)
async def test_a_demand_for_security_is_met(postgresql_url, options):
    assert await ask(postgresql_url, options, IS_ENCRYPTED)


@with_tls
@pytest.mark.parametrize("options", ["sslrootcert=system", "sslrootcert=system&sslmode=require"])
async def test_the_systems_roots_decide_who_is_trusted(postgresql_url, options, monkeypatch):
    with pytest.raises(StorageError, match="certificate verify failed"):
        await ask(postgresql_url, options)
    monkeypatch.setenv("SSL_CERT_FILE", CERTIFICATE)
    assert await ask(postgresql_url, options, IS_ENCRYPTED)
    with pytest.raises(StorageError, match="does not match host name"):
        await ask(postgresql_url.replace("127.0.0.1", "localhost"), f"{options}&hostaddr=127.0.0.1")


@pytest.mark.parametrize(
    ("options", "named"),
    [("channel_binding=require", "channel binding"), ("sslmode=require", "SSL was required")],
)
async def test_a_server_without_tls_is_not_settled_for(pgbouncer_url, options, named):
    with pytest.raises(StorageError, match=f"securely.*{named}"):
        await ask(pgbouncer_url, options)


async def test_a_pooler_is_left_no_prepared_statement_and_no_lock(pgbouncer_url):
    for _ in range(2):
        async with Store.open(pgbouncer_url) as store:
            for number in range(20):
                await store.add_words(1, [f"word{number}"], limit=99)
            assert len(await store.words(1)) == 20
    left = """SELECT (SELECT count(*) FROM pg_prepared_statements) + count(*) FROM pg_locks
        JOIN pg_database d ON d.oid = database WHERE datname = current_database()
        AND locktype = 'advisory'"""
    assert await ask(pgbouncer_url, "", left) == 0


@pytest.mark.skipif(not POSTGRESQL_URL, reason=NO_POSTGRESQL)
async def test_latin_1_is_named_at_start_and_on_restoring(sqlite_url, tmp_path, caplog):
    async with Store.open(sqlite_url) as store:
        await store.add_words(1, ["привет"], limit=9)
    await backup.back_up(sqlite_url, tmp_path / "saved.db")
    async with (
        scratch_postgresql("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0") as url,
        Store.open(url) as store,
    ):
        assert "encoding is LATIN1" in caplog.text
        await store.add_words(1, ["café"], limit=9)
        with pytest.raises(StorageError, match=r"encoding.*UTF8"):
            await backup.restore(url, tmp_path / "saved.db")
        assert [word.text for word in await store.words(1)] == ["café"]
