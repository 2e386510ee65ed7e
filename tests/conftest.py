import pytest


@pytest.fixture
def ann(telegram):
    return telegram.user("Ann")


@pytest.fixture
def bob(telegram):
    return telegram.user("Bob")
