import pytest
from django.test import Client
from hypothesis import settings

from portal.accounts.models import User

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

pytest_plugins = [
    "tests.admin_pages",
    "tests.harness.needs",  # first, so that pytest loads it before the others import it
    "tests.harness.browser",
    "tests.harness.clock",
    "tests.harness.database",
    "tests.harness.ordering",
    "tests.harness.receivers",
    "tests.harness.site",
]


@pytest.fixture
def signed_in(db):
    """`signed_in("officer")` is a test client with that user's session."""

    def sign_in(username):
        client = Client()
        client.force_login(User.objects.get(username=username))
        return client

    return sign_in
