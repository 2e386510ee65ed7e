import pytest


@pytest.fixture(autouse=True)
def _as_serve_does(monkeypatch):
    monkeypatch.setenv("PTB_TIMEDELTA", "true")
