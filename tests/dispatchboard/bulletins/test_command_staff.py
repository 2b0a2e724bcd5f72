from dispatchboard.models import CallType
from portal.journal.models import Entry
from portal.notices.models import Notice, Recipient
from tests.calls import start

WEATHER = {"matter": "Weather update", "text": "Ice after dark."}


def test_the_starter_call_types_follow_the_procedure(county):
    listed = CallType.objects.filter(notify_command_staff=True).values_list("name", flat=True)
    assert list(listed) == [
        "Aircraft accident",
        "Boating accident",
        "Bomb threat",
        "First alarm",
        "Hazmat incident",
        "Specialty team activation",
        "Structure fire",
        "Traffic crash",
    ]


def test_a_listed_call_is_told_once_and_its_location_follows(ecc, command_staff):
    start("Sick person", location="1 Quiet Lane")
    call = start("Structure fire")
    ecc.act(call, "details", location="9 Mill Road")
    ecc.act(call, "details", location="9 Mill Road", channel="4")
    first, second = Notice.objects.order_by("id")
    assert first.subject == f"Call {call}: Structure fire, box 0101"
    assert "Location: not yet given" in first.body
    assert "Location: 9 Mill Road" in second.body
    assert (first.needs_acknowledgement, second.needs_acknowledgement) == (True, False)
    assert {copy.user.username for copy in second.recipients.all()} == {"chief", "admin"}


def test_the_ecc_sees_who_has_not_acknowledged_until_all_have(ecc, desk, command_staff, clock):
    call = start("Traffic crash")
    assert "admin By phone By radio chief By phone" in ecc.read()
    clock.set("12:02")
    own = Recipient.objects.get(user__username="chief")
    desk("chief").client.post(f"/notices/{own.pk}/acknowledge/")
    assert "chief" not in ecc.read()
    assert "admin Not acknowledged By phone By radio chief Acknowledged 1202" in ecc.read(call)
    button = ecc.button("admin acknowledged by radio")
    assert desk("chief").client.post(button).status_code == 403
    for time in ("12:03", "12:04"):
        clock.set(time)
        assert "admin has acknowledged" in ecc.post(button)
    assert ecc.read() == f"1 call needs action: #{call}"  # since no unit is staffed
    assert "admin Acknowledged 1203" in ecc.read(call)
    assert Entry.objects.get(route="radio").made_by == "dispatcher"


def test_a_notice_leaves_the_board_when_it_lapses(ecc, command_staff, clock):
    for _ in range(2):
        answer = ecc.send("command-staff", token="t", **WEATHER)
        assert "Weather update is in the outbox for admin and chief." in answer
    assert Notice.objects.get().body.startswith("Ice after dark.\n\nFrom dispatcher")
    for time, shown in [("13:59:59", True), ("14:00", False), ("14:01", False)]:
        clock.set(time)
        assert ("Weather update" in ecc.read()) is shown


def test_the_dispatcher_is_told_when_there_is_no_command_staff(ecc, clock):
    nobody = "Nobody is marked as command staff. Phone them."
    call = start("Bomb threat")
    assert nobody in ecc.send("command-staff", **WEATHER)
    for time, shown in [("12:09", True), ("12:10", False)]:
        clock.set(time)
        assert (nobody in ecc.read()) is shown
    assert nobody in ecc.read(call)


def test_a_faulty_notice_is_not_sent_and_keeps_its_text(ecc, desk):
    assert "Ice after dark." in ecc.send("command-staff", text="Ice after dark.")
    assert desk("chief").client.post("/board/command-staff/", WEATHER).status_code == 403
    assert "no such notice" in ecc.post("/board/command-staff/999/phone/")
    assert not Notice.objects.exists()
