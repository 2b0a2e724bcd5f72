import pytest
from django.core.cache import cache


@pytest.fixture(autouse=True)
def _forget_sign_in_attempts():
    cache.clear()
