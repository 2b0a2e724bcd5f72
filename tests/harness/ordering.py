"""Which tests are worth running on each database, and which files to start first."""

import pytest


def _uses_the_test_database(test):
    return "django_db_setup" in test.fixturenames or test.get_closest_marker("django_db")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for test in items:
        if not _uses_the_test_database(test):
            test.add_marker("own_database")
    yield
    # The tests that start processes take longest. Left to the end, one would run on alone.
    early = {
        test.path
        for test in items
        if "processes" in test.fixturenames or test.get_closest_marker("own_database")
    }
    items.sort(key=lambda test: (test.path not in early, test.path))
