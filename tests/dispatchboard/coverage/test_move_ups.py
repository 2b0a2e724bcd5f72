import re

import pytest
from django.utils import timezone

from dispatchboard.coverage.actions.move_ups import request_move_up
from dispatchboard.models import MoveUp
from portal.journal.models import Entry
from portal.notices.models import Recipient
from staffing.models import Unit
from staffing.rules.updates import EndStaffing
from tests.calls import mark
from tests.county import SYSTEM, add_box, send, staff, station, unit
from tests.dispatchboard.board.reading import available, due_rows, section, unit_row, words


@pytest.fixture(autouse=True)
def two_ambulances_at_rescue_1(county):
    """Box 0701, where Company 7 and then Rescue 2 are due, has no transport."""
    staff("MDC100", "until 1800")
    staff("MDC101", "until 1800")


def gaps(client):
    return words(section(client.get("/board/"), "gaps"))


def press(client, label):
    panel = section(client.get("/board/"), "gaps")
    return client.post(re.search(rf'formaction="([^"]+)"[^>]*>{label}<', panel)[1], follow=True)


def ask(name="100", code="R2"):
    return request_move_up(
        by=SYSTEM, unit_id=unit(name).id, station_id=station(code).pk, now=timezone.now()
    )


def tap(client, move, step, agency_of="100"):
    path = f"/board/move-ups/{move.pk}/agencies/{unit(agency_of).agency_id}/"
    return client.post(path, {"step": step}, follow=True)


def told(username):
    copies = Recipient.objects.filter(user__username=username, notice__kind="move-up")
    return list(copies.order_by("pk").values_list("notice__subject", flat=True))


def test_a_chief_requests_an_offer_and_the_officer_accepts_and_comes_home(signed_in):
    chief, officer = signed_in("chief"), signed_in("officer")
    assert "Transport 1 box Company 7 1" in gaps(chief)
    assert "Medic 100 to Rescue 2 covers 1 box and uncovers none" in gaps(chief)

    press(chief, "Request")
    move = MoveUp.objects.get()
    assert told("officer") == ["Medic 100 is asked to cover Rescue 2"]
    assert told("outsider") == []
    assert "Can Medic 100 cover Rescue 2?" in words(officer.get("/staffing/", follow=True))
    assert available(chief, "0101") == ["100", "101"]
    assert "uncovers" not in gaps(chief)

    assert "Back home" in words(tap(officer, move, "accept"))
    assert available(chief, "0101") == ["101", "100"]
    assert "Transport none" in gaps(chief)
    assert unit_row(chief, "100") == "100 Medic covering Rescue 2"
    host = f"station-{station('R2').pk}"
    visitor = words(section(chief.get("/board/"), host))
    assert visitor.endswith("100 Medic from Rescue 1 available until 1800")
    assert any(row.endswith("covering Rescue 2") for row in due_rows(chief, "0701"))
    wall = signed_in("wall").get("/board/wall/")
    assert "100 at Rescue 2" in words(wall)
    assert "100 MDC covering" in words(section(wall, host))
    mark("100", "busy")
    assert "100 busy from Rescue 1" in words(section(wall.client.get("/board/wall/"), host))
    mark("100", "in quarters")

    tap(officer, move, "home")
    assert available(chief, "0101") == ["100", "101"]
    assert "Rescue 1" not in section(chief.get("/board/"), host)


@pytest.mark.parametrize("steps", [["accept", "home"], ["decline"], ["withdraw"]])
def test_each_step_sent_twice_is_journalled_once(signed_in, steps):
    dispatcher, move = signed_in("dispatcher"), ask()
    assert ask() == move
    for step in steps:
        for _ in range(2):
            answer = dispatcher.post(f"/board/move-ups/{move.pk}/{step}/", follow=True)
            assert "Not saved" not in words(answer)
    assert Entry.objects.filter(kind="move-up").count() == 1 + len(steps)


def test_the_ecc_sees_a_decline_and_is_offered_another_unit(signed_in):
    dispatcher = signed_in("dispatcher")
    press(dispatcher, "Request")
    tap(signed_in("officer"), MoveUp.objects.get(), "decline")
    assert re.search(r"Declined \d{4} Medic 100 to Rescue 2 Medic 101 to", gaps(dispatcher))
    assert told("dispatcher") == ["100 will not cover Rescue 2"]


def test_only_the_agency_or_the_ecc_answers_and_an_officer_cannot_request(signed_in):
    move = ask()
    assert signed_in("chief").post(f"/board/move-ups/{move.pk}/accept/").status_code == 403
    for step in ("accept", "decline", "withdraw", "home"):
        assert tap(signed_in("outsider"), move, step, agency_of="200").status_code == 403
    path = f"/board/move-ups/ask/{unit('101').id}/{move.station_id}/"
    assert signed_in("officer").post(path).status_code == 403
    assert MoveUp.objects.get().standing == "100 is asked to cover Rescue 2."


def test_a_unit_with_no_crew_can_neither_accept_nor_be_asked(signed_in):
    dispatcher, move = signed_in("dispatcher"), ask()
    send(EndStaffing(unit("100").id))
    assert "Only an available unit" in words(press(dispatcher, "Accepted"))
    path = f"/board/move-ups/ask/{unit('200').id}/{unit('100').station_id}/"
    assert "Only an available unit" in words(dispatcher.post(path, follow=True))
    assert list(MoveUp.objects.values_list("pk", "starts")) == [(move.pk, None)]


def test_a_withdrawn_request_cannot_be_accepted_from_a_stale_phone(signed_in):
    move = ask()
    press(signed_in("chief"), "Withdraw")
    assert "is over: withdrawn" in words(tap(signed_in("officer"), move, "accept"))


def test_any_unit_can_be_asked_and_its_shared_crew_goes_with_it(signed_in):
    dispatcher = signed_in("dispatcher")
    staff("E1107", "until 1800")
    staff("Medic 1107", "until 1800")
    engine = unit("E1107")
    own = dispatcher.post("/board/move-ups/", {"unit": engine.id, "station": engine.station_id})
    assert "belongs at Company 7" in words(own)
    dispatcher.post("/board/move-ups/", {"unit": engine.id, "station": unit("E11").station_id})
    press(dispatcher, "Accepted")
    assert "shared crew out" in unit_row(dispatcher, "M1107")


def test_an_offer_counts_what_the_shared_crew_would_stop_covering(signed_in):
    staff("E1107", "until 1800")
    staff("Medic 1107", "until 1800")
    add_box("0102", "R2 R1 7")
    for name in ("100", "101"):
        send(EndStaffing(unit(name).id))
    chief = signed_in("chief")
    assert "uncovers" not in gaps(chief)
    for number in ("0103", "0104"):
        add_box(number, "R2 R1 F1")
    assert "covers 4 boxes for transport and uncovers 3 boxes for engine" in gaps(chief)


def test_a_covering_unit_is_flagged_without_a_crew_and_cannot_be_retired(signed_in, pages):
    dispatcher = signed_in("dispatcher")
    ask()
    press(dispatcher, "Accepted")
    send(EndStaffing(unit("100").id))
    assert "Crew's hours ran out" in gaps(dispatcher)
    assert "covering Rescue 2" in pages.refusal(Unit.objects.get(call_sign="100"), retired="on")


def test_the_command_line_requests_a_move_up_and_ends_one(signed_in):
    dispatcher = signed_in("dispatcher")

    def enter(line, **more):
        typed = {"line": line, **more}
        return words(dispatcher.post("/board/line/", typed, headers={"HX-Request": "true"}))

    previewed = enter("100 cover rescue 2", preview="")
    assert "Medic 100 is asked to cover Rescue 2. That covers 1 box and uncovers none." in previewed
    assert "There is no station “R9”" in enter("100 cover R9")
    assert "is not covering" in enter("100 home")
    assert enter("E11 oos hose bed cover torn").startswith("Saved.")
    assert not MoveUp.objects.exists()
    enter("Medic 100 cover R2")
    press(dispatcher, "Accepted")
    assert "sent home" in enter("100 home")
