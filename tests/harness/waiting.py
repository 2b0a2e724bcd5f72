import time

import pytest

PATIENCE_SECONDS = 60


def wait_until(condition, what):
    """`wait_until(ShiftRecord.objects.exists, "the shift is closed")` gives what it returned."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        if time.monotonic() > deadline:
            pytest.fail(f"Gave up waiting until {what}.")
        time.sleep(0.05)
    return found
