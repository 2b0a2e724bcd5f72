import pytest
from django.utils import timezone

from dispatchboard.calls.actions.changes import send_unit
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.models import UnitActivity
from portal.refusals import Refused
from tests.calls import mark, start, state_of
from tests.county import SYSTEM, staff, unit


def take_back(entry):
    undo(by=SYSTEM, entry_id=entry.pk, now=timezone.now())


@pytest.mark.parametrize("moves", [3, 4], ids=["a dispatch", "a cancellation"])
def test_an_entry_is_not_undone_from_under_a_later_one_that_looks_the_same(county, moves):
    call_id = start()
    staff("MDC200", "until 1800")
    entries = [
        mark("200", "cancelled")
        if number % 2
        else send_unit(by=SYSTEM, call_id=call_id, unit_id=unit("200").id, now=timezone.now())
        for number in range(moves)
    ]
    with pytest.raises(Refused, match="A later entry rests on it"):
        take_back(entries[-3])

    for entry in reversed(entries):
        take_back(entry)
    assert state_of(call_id).units == {}
    assert not UnitActivity.objects.filter(ends=None).exists()
