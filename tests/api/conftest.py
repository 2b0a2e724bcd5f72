import pytest

from tests.api.programs import Program


@pytest.fixture
def feed(county):
    """Ridge Rescue's scheduling software."""
    return Program("Ridge scheduler", agency="Ridge Rescue")


@pytest.fixture
def cad(county):
    return Program("County CAD", role="dispatcher")
