import pytest


@pytest.fixture
def ecc(county, signed_in):
    return signed_in("dispatcher")
