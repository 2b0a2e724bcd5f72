import pytest

from dispatchboard.models import LogEntry
from tests.calls import mark, prompt_on, start, state_of, use_rules
from tests.county import add_unit, staff, unit
from tests.dispatchboard.board.reading import available, unit_row, words
from tests.dispatchboard.calls.console import Console


@pytest.fixture
def ecc(county, signed_in):
    for name in ("MDC100", "RES200", "E11", "E1107", "Medic 1107"):
        staff(name, "until 1800")
    return Console(signed_in("dispatcher"))


def test_a_prompt_falls_due_on_the_second_stays_and_follows_the_staffing(ecc, clock):
    clock.set("12:00:10")
    start()
    clock.set("12:05:09")
    assert "Check Rescue 1." not in ecc.read()
    clock.set("12:05:10")
    assert "5:00. Check Rescue 1." in ecc.read()
    clock.set("12:30")
    assert "6:00. Retone Rescue 1. Add Rescue 200 and E11." in ecc.read()
    shown = ecc.button("Confirm")
    ecc.line("200 unstaffed")
    assert "It is now: 6:00. Retone Rescue 1. Add M1107 and E11. Tone Rescue 2." in ecc.post(shown)
    confirm = ecc.button("Confirm")
    assert ecc.post(confirm).startswith("Saved.")
    assert "already been dealt with" in ecc.post(confirm)


def test_the_most_urgent_call_is_first(ecc, clock):
    filled = start()
    mark("100", "responding")
    clock.set("12:01")
    due = start("Fire alarm")
    clock.set("12:03")
    waiting = start()
    clock.set("12:06")
    assert sorted((filled, due, waiting), key=lambda pk: ecc.read().index(f"#{pk} ")) == [
        due,
        waiting,
        filled,
    ]


def test_a_hold_and_an_overrule_need_a_reason_and_move_the_clock(ecc, clock):
    call = start()
    clock.set("12:06")
    assert "Reason: This field is required" in ecc.act(call, "hold", minutes=2)
    ecc.act(call, "hold", minutes=2, reason="Crew on the phone")
    assert "Held until 1208:00" in ecc.read()
    clock.set("12:08")
    ecc.act(call, "overrule", prompt=prompt_on(call).key, reason="Rolling now")
    assert available(ecc.client, "0101") == ["200", "M1107"]
    clock.set("12:12:59")
    assert prompt_on(call) is None
    ecc.act(call, "hold", minutes=9, reason="Again")
    clock.set("12:13")
    ecc.press("Resume")
    assert "Check Rescue 1." in ecc.read()
    assert "Reason: Rolling now" in ecc.read(call)


def test_one_click_takes_a_unit_through_a_call_and_home(ecc):
    call = start()
    for status in ("responding", "on scene", "transporting"):
        ecc.press(f"Medic 100 {status}")
        assert f"{status}, call {call}" in unit_row(ecc.client, "100")
    ecc.press("Medic 100 clear")
    assert available(ecc.client, "0101")[0] == "100"
    ecc.press("Close call")
    ecc.press("Medic 100 in quarters")
    assert ecc.read().startswith("No open calls.")
    assert "Out of quarters" not in ecc.read()


def test_a_unit_whose_staffing_runs_out_stays_on_its_call_and_is_unstaffed_when_it_clears(
    ecc, clock
):
    start()
    ecc.line("100 responding")
    clock.set("18:10")
    assert "on a call" in unit_row(ecc.client, "100")
    ecc.line("100 clear")
    assert "not reported" in unit_row(ecc.client, "100")


def test_a_crew_below_the_minimum_does_not_fill_the_need_until_corrected(ecc):
    start("Fire alarm")
    assert "needs a crew of 3, has 2, so it does not fill Engine" in ecc.line("E11 responding 2")
    assert "Add E1107." in ecc.read()
    ecc.line("E11 responding with 3")
    assert "Engine filled E11 responding with 3 Code 3" in ecc.read()
    assert "Confirm" not in ecc.read()


def test_a_filled_need_offers_to_cancel_the_unit_that_never_answered(ecc):
    call = start()
    ecc.act(call, "send", name="200")
    ecc.line("200 responding")
    ecc.press("Cancel Medic 100")
    assert unit_row(ecc.client, "100").endswith("available until 1800")


def test_a_crew_that_answers_with_its_other_unit_leaves_the_need_to_the_next_due(ecc):
    use_rules("fauquier")
    call = start("Fire alarm", "0701")
    assert "E1107, which is no longer coming" in ecc.line(f"Medic 1107 responding call {call}")
    assert "Add E11." in ecc.read()
    assert "shared crew out" in unit_row(ecc.client, "E1107")


def test_a_chief_who_declines_is_logged_and_the_next_is_offered(ecc):
    add_unit("BC2", "7", "Chief")
    staff("BC1", "until 1800")
    staff("BC2", "until 1800")
    call = start("Specialty")
    ecc.press("BC1 declined", call)
    assert "Add BC2." in ecc.read()
    assert "BC1 responding, adding on." in ecc.line(f"BC1 responding call {start('Local', '0701')}")


def test_a_busy_unit_takes_its_shared_crew_with_no_call_entered(ecc):
    ecc.line("Wagon 1107 busy")
    assert available(ecc.client, "0701") == ["200", "100"]
    ecc.press("E1107 clear")
    assert available(ecc.client, "0701") == ["200", "100"]
    ecc.line("E1107 in quarters")
    assert available(ecc.client, "0701") == ["M1107", "200", "100"]


def test_an_undo_restarts_the_clock_where_it_was_and_the_log_keeps_both(ecc, clock):
    call = start()
    ecc.line("100 responding")
    ecc.line("100 on scene")
    assert "has moved on since" in ecc.press("Undo: Medic 100 responding", call)
    ecc.press("Undo: Medic 100 on scene", call)
    ecc.press("Undo: Medic 100 responding", call)
    clock.set("12:05")
    assert "5:00. Check Rescue 1." in ecc.read()
    assert "Medic 100 responding. undone" in ecc.read(call)
    assert "Undid “Medic 100 responding.”" in ecc.read(call)

    ecc.line(f"close {call}")
    ecc.press("Undo: Closed", call)
    assert f"dispatched, call {call}" in unit_row(ecc.client, "100")


def test_channel_codes_size_ups_and_a_change_of_primary(ecc):
    call = start("Water flow", channel="4")
    assert "E11 dispatched Code 3 primary" in ecc.read(call)
    assert "E1107 dispatched Code 2" in ecc.read(call)
    ecc.press("E11 on 4", call)
    assert "Not on channel 4: E1107" in ecc.read()
    ecc.act(call, "details", channel="5")
    assert "Not on channel 5: E11, E1107" in ecc.read()

    ecc.line("E1107 responding")
    assert "can send nothing. E1107 is now the primary" in ecc.act(call, "primary")
    assert "E1107 responding Code 3 primary" in ecc.read(call)
    ecc.press("E1107 acknowledges", call)
    assert "To acknowledge" not in ecc.read(call)
    assert "it takes command" in ecc.line("E1107 on scene")
    assert "ten-code" in ecc.act(call, "remark", kind="size-up", text="<b>Smoke</b>, 10-70")
    assert "Size-up <b>Smoke</b>, 10-70" in ecc.read(call)


def test_needs_can_be_added_and_dropped_and_a_unit_swapped(ecc):
    call = start()
    assert "Add E11." in ecc.act(call, "add-need", capability="engine", count=1)
    ecc.act(call, "drop-need", dropped=1)
    sent = next(iter(state_of(call).units))
    assert "Medic 100 cancelled." in ecc.act(call, "send", name="200", instead_of=sent)
    assert available(ecc.client, "0101") == ["100", "M1107"]
    assert "Cancel E11" in ecc.read()


def test_an_error_from_the_field_adds_the_station_and_waits_for_the_supervisor(ecc, signed_in):
    call = start()
    ecc.act(call, "error", station="Rescue 2", text="Bridge is out")
    assert [unit.label for unit in state_of(call).units.values()] == ["Medic 100", "Rescue 200"]
    assert ecc.client.get("/board/errors/").status_code == 403
    supervisor = signed_in("supervisor")
    assert "should have had Rescue 2 “Bridge is out”" in words(supervisor.get("/board/errors/"))
    error = LogEntry.objects.last().events.first()
    page = supervisor.post(f"/board/errors/{error.pk}/", {"finding": "Card fixed"}, follow=True)
    assert "None are waiting." in words(page)
    assert "Rescue 2: Card fixed" in words(page)


def test_a_status_is_never_guessed_onto_a_call(ecc):
    ecc.line("E11 unstaffed")
    add_unit("E12", "F1", "Engine")
    first, second = start("Local"), start("Local")
    assert "More than one call is waiting for E12" in ecc.line("E12 responding")
    assert "is on no call here" in ecc.line("200 responding")
    assert ecc.line(f"E12 responding 3 call {second}").startswith(f"Saved. Call {second}")
    assert ecc.line("Company 1 covered").startswith(f"Saved. Call {first}")


def test_without_javascript_a_refused_form_keeps_what_was_typed(ecc):
    call = start()
    page = ecc.client.post(f"/board/calls/{call}/error/", {"station": "Q9", "text": "Wrong side"})
    assert "There is no station “Q9”." in words(page)
    assert b'value="Wrong side"' in page.content
    away = ecc.client.post(f"/board/calls/{call}/close/", {"back": "//elsewhere.example/"})
    assert away.url == "/board/"
    assert "Sick person, box 0101" in words(ecc.client.get("/board/calls/"))


def test_a_chief_can_read_a_call_and_cannot_act_on_it(ecc, signed_in):
    call, chief = start(), signed_in("chief")
    assert "Dispatch Medic 100" in words(chief.get(f"/board/calls/{call}/"))
    assert chief.post(f"/board/calls/{call}/close/").status_code == 403
    assert chief.post("/board/calls/new/", {"box": "0101", "call_type": "sp"}).status_code == 403


@pytest.mark.parametrize("word", ["clear", "cancelled", "in quarters", "available"])
def test_a_unit_that_leaves_before_arriving_does_not_leave_its_need_looking_filled(ecc, word):
    start()
    ecc.line("100 responding")
    ecc.line(f"100 {word}")
    assert "Transport turned back before arriving" in ecc.read()
    assert "Close call" not in ecc.read()
    assert "Add Rescue 200." in ecc.press("Alert the next due")
    assert "0 of 1 en route" in ecc.read()
    assert "turned back" not in ecc.read()


def test_a_call_whose_unit_turned_back_can_be_closed_once_its_need_is_dropped(ecc):
    call = start()
    ecc.line("100 responding")
    ecc.line("100 clear")
    assert f"1 call needs action: #{call}" in ecc.read()
    ecc.press("Not needed")
    assert "Everyone has cleared. Close call" in ecc.read()
    assert "needs action" not in ecc.read()


def test_an_alert_is_not_offered_for_reading_while_a_prompt_would_change_it(ecc):
    call = start()
    ecc.line("100 declined")
    assert "Read aloud" not in ecc.read(call)
    assert f"Call {call} as alerted so far, before its prompt" in ecc.read(call)
    ecc.press("Confirm")
    assert f"Read aloud for call {call} Rescue 2, Rescue 200." in ecc.read(call)


@pytest.mark.parametrize(("line", "now"), [("oos", "out of service"), ("unstaffed", "no crew")])
def test_a_dispatched_unit_that_can_no_longer_go_is_flagged_on_its_call(ecc, line, now):
    start()
    ecc.line(f"100 {line}")
    assert f"Medic 100 dispatched now {now}" in ecc.read()
    assert "still counts as staffed" not in ecc.press("Medic 100 declined")
    assert "Add Rescue 200." in ecc.read()


def test_a_unit_that_declines_is_said_to_be_still_staffed(ecc):
    start()
    assert "Medic 100 still counts as staffed for the next call." in ecc.line("100 declined")


def test_a_status_line_joins_only_a_call_that_wants_that_unit(ecc):
    add_unit("E12", "F1", "Engine")
    call = start("Local")
    assert "L11 is on no call here" in ecc.line("L11 responding")
    assert "Say which unit from Company 1" in ecc.line("Company 1 responding")
    ecc.line("E11 responding 2")
    assert ecc.line("E12 responding 3").startswith("Saved.")
    assert "This clears E11 and E12" in ecc.line(f"close {call}", preview="")


def test_a_button_drawn_for_a_unit_on_no_call_never_takes_it_off_one(ecc):
    mark("100", "busy")
    button = f"/board/units/{unit('100').id}/clear/"
    mark("100", "in quarters")
    call_id = start()
    assert f"has just been sent on call {call_id}." in ecc.post(button)
    assert state_of(call_id).units[unit("100").id].is_on_call
