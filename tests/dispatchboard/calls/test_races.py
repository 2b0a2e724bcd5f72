"""Two dispatchers on two web processes, on whichever database this run uses."""

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.models import CallEvent, UnitActivity
from tests.calls import mark, start
from tests.county import SYSTEM, at, staff
from tests.dispatchboard.board.reading import words
from tests.dispatchboard.calls.console import Console
from tests.harness.http import at_once

ROUNDS = 4


def test_of_two_dispatchers_at_the_same_instant_one_wins_and_the_other_is_told(
    site, processes, signed_in, clock
):
    desks = [(site, signed_in("dispatcher")), (processes.web(), signed_in("supervisor"))]
    console = Console(desks[0][1])
    for name in ("MDC100", "RES200", "E11", "E1107", "Medic 1107"):
        staff(name, "until 1800")

    def race(*requests):
        answers = at_once(*((*desk, *one) for desk, one in zip(desks, requests, strict=True)))
        lost, won = sorted(map(words, answers))
        assert (lost[:3], won[:1]) == ("Not", "S"), answers
        return lost

    def send(call, name):
        return f"/board/calls/{call}/send/", {"name": name}

    def go_home():
        for call_id in set(UnitActivity.objects.filter(ends=None).values_list("call", flat=True)):
            close_call(by=SYSTEM, call_id=call_id, now=at("12:00"))
        for row in UnitActivity.objects.filter(ends=None):
            mark(row.unit.call_sign, "in quarters")

    for _ in range(ROUNDS):
        fields = console.preview(box="0101", call_type="sp")[1]
        told = race(("/board/calls/new/", fields), ("/board/calls/new/", fields))
        assert "The recommendation is now: Dispatch Rescue 200." in told
        go_home()

        sick, fire = start(), start("Local")
        told = race(send(sick, "200"), send(fire, "200"))
        assert "Rescue 200 cannot be sent: on a call" in told
        assert "M1107 is next due. Send M1107" in told
        assert "shared crew out" in race(send(sick, "M1107"), send(fire, "E1107"))
        go_home()

    start()
    clock.set("12:06")
    confirm = (console.button("Confirm"),)
    assert "already been dealt with" in race(confirm, confirm)
    assert CallEvent.objects.filter(kind="retone").count() == 1
