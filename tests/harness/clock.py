"""Frozen time, here and in every process that a test starts."""

import pytest
import time_machine
from django.conf import settings

from tests.county import at

START = "12:00"


class Clock:
    def __init__(self, traveller):
        self._traveller = traveller

    def set(self, text):
        self._traveller.move_to(at(text))
        # tests/harness/settings.py reads this file, and must never find it half written.
        draft = settings.DATA_DIR / "clock.draft"
        draft.write_text(at(text).isoformat())
        draft.replace(settings.DATA_DIR / "clock")


@pytest.fixture
def clock():
    """Time stands still at noon on Tuesday 12 January 2027, until `clock.set("17:30")`."""
    with time_machine.travel(at(START), tick=False) as traveller:
        clock = Clock(traveller)
        clock.set(START)
        yield clock
