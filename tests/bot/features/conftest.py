import pytest

from bot import policy
from tests.bot.features.scene import Scene
from tests.bot.features.scripted import ScriptedCorrector


@pytest.fixture(autouse=True)
def _every_language_on(monkeypatch):
    """Which are off by default changes with the models, so a test names those that it needs."""
    monkeypatch.setattr(policy, "OFF_BY_DEFAULT_IN_PLACE", ())
    monkeypatch.setattr(policy, "OFF_BY_DEFAULT_IN_GROUPS", ())


@pytest.fixture
def corrector():
    return ScriptedCorrector()


@pytest.fixture
async def scene(telegram, corrector, tmp_path, caplog):
    scene = Scene(telegram, corrector, tmp_path / "bot.db")
    await scene.start()
    yield scene
    await scene.stop()
    # The error handler catches everything, so a crash would otherwise pass for silence.
    records = caplog.get_records("call")
    assert [record.exc_info for record in records if record.exc_info] == []


@pytest.fixture
def group(telegram, ann):
    """Ann is its admin."""
    return telegram.group(admins=[ann])


@pytest.fixture
async def connection(scene, telegram, ann, bob):
    """Ann has connected the bot to her account, and Bob has written to her."""
    connection = telegram.connect(ann)
    telegram.say_to(bob, ann, "hi")
    await scene.settle()
    return connection


@pytest.fixture
def send(scene, telegram, ann, bob, connection):
    async def send(text, to=bob, **fields):
        message = telegram.say_to(ann, to, text, **fields)
        await scene.settle()
        return message

    return send


@pytest.fixture
def told(telegram, ann):
    """What the bot has said to Ann since it confirmed the connection."""
    return lambda: telegram.bot_messages(ann)[1:]
