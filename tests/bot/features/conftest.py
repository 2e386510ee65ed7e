import pytest

from tests.bot.features.scene import Scene
from tests.bot.features.scripted import ScriptedCorrector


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
