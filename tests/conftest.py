import pytest
import time_machine
from django.test import Client
from hypothesis import settings

from portal.accounts.models import User
from tests.county import at, build_county

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Clock:
    def __init__(self, traveller):
        self._traveller = traveller

    def set(self, text):
        self._traveller.move_to(at(text))


@pytest.fixture
def clock():
    """Time stands still at noon on Tuesday 12 January 2027, until `clock.set("17:30")`."""
    with time_machine.travel(at("12:00"), tick=False) as traveller:
        yield Clock(traveller)


@pytest.fixture
def county(db, clock):
    build_county()


@pytest.fixture
def signed_in(db):
    """`signed_in("officer")` is a test client with that user's session."""

    def sign_in(username):
        client = Client()
        client.force_login(User.objects.get(username=username))
        return client

    return sign_in
