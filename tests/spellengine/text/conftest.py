import pytest

from spellengine import Corrector


@pytest.fixture(scope="session")
def auto():
    return Corrector.load(language="auto")
