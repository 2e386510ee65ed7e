import pytest

from bot.delivery import clock, lateness
from tests.fake_telegram import FakeTelegram


@pytest.fixture(autouse=True)
def _as_serve_does(monkeypatch):
    monkeypatch.setenv("PTB_TIMEDELTA", "true")


@pytest.fixture(autouse=True)
def _as_a_new_process(monkeypatch):
    monkeypatch.setattr(clock, "_offset", None)
    lateness._logged.clear()


@pytest.fixture
async def telegram():
    async with FakeTelegram() as fake:
        yield fake
    assert fake.refusals == []
