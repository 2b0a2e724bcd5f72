import pytest

from dispatchboard.models import LogEntry
from staffing.models import Agency, Level
from tests.calls import mark, start, state_of
from tests.county import add_unit, add_user, staff, unit
from tests.staffing.pages.phone import Form, Page, attributes, elements, text_of


@pytest.fixture
def opens(county, signed_in):
    return lambda username="officer": Page.open(signed_in(username))


def button(page, label):
    """The form that this button sends, as it would send it."""
    for element in elements(page.root, "form"):
        for one in elements(element, "button"):
            if text_of(one) == label:
                form, said = Form(page.client, element), attributes(one)
                form.data |= {said["name"]: said["value"]} if "name" in said else {}
                return form
    raise AssertionError(f"No button says {label}")


def test_an_officer_takes_a_unit_through_a_call(opens):
    staff("MDC100", "until 1800")
    start(location="12 Mill Road")
    page = opens()
    assert page.text("sections-above").startswith("Sick person, box 0101 12 Mill Road")
    for label in ("Responding", "On scene", "Transporting"):
        page = button(page, label).send()
        assert f"Now: {label}" in page.text("status")
    for label in ("Clear", "In quarters"):
        page = button(page, label).send()
    assert "The ECC has it: Medic 100 in quarters." in page.text()
    assert "Now: Medic" in page.text("status")


def test_a_toned_station_says_covered_and_then_which_unit_responds(opens):
    call_id = start()
    page = button(opens(), "Covered").send()
    assert "Rescue 1 Covered" in page.text(f"call-{call_id}")
    form = button(page, "Ambulance 101 responding")
    form.data |= {"crew": "2", "level": Level.objects.get(code="TRM").pk}
    assert "Trauma 101 responding with 2." in form.send().text()
    assert state_of(call_id).units[unit("101").id].fills


def test_a_double_tap_acts_once_and_the_same_word_counts_again_after_an_undo(opens):
    form = button(opens(), "Ambulance 100 is busy")
    form.send()
    page = form.send()
    assert LogEntry.objects.count() == 1
    assert "Now: Busy" in page.text("status")
    assert "Undo" not in opens("colleague").text()
    page = button(page, "Undo").send()
    assert "Now: Busy" not in page.text("status")
    assert "Now: Busy" in button(page, "Ambulance 100 is busy").send().text("status")


@pytest.mark.parametrize("label", ["Ambulance 100 is busy", "Declined"])
def test_undo_is_offered_only_on_the_page_of_the_agency_that_it_was_for(opens, label):
    start()
    add_user("both", "officer", ["Ridge Rescue", "Valley Rescue"])
    page = button(opens("both"), label).send()
    assert "Undo" in page.text()
    other = Page.open(page.client, f"/staffing/?agency={unit('200').agency_id}")
    assert "Undo" not in other.text()


def test_undo_is_not_offered_once_the_ecc_has_moved_the_unit(opens):
    staff("MDC100", "until 1800")
    start()
    late = button(button(opens(), "Responding").send(), "Undo")
    mark("100", "on scene")
    assert "Undo" not in opens().text()
    assert "Phone the ECC to put it right." in late.send().text()


def test_a_late_tap_does_not_take_a_unit_off_the_call_that_it_has_just_been_given(opens):
    staff("MDC100", "until 1800")
    mark("100", "busy")
    mark("100", "clear")
    late = button(opens(), "In quarters")
    call_id = start()
    assert "Not sent. Medic 100 has changed" in late.send().text()
    assert state_of(call_id).units[unit("100").id].is_on_call


def test_a_unit_whose_shared_crew_is_out_is_not_shown_as_staffed(opens):
    staff("E1107", "until 1800")
    mark("M1107", "busy")
    assert "Now: Shared crew out" in opens("chief").text(f"timeline-{unit('E1107').id}")


def test_a_chief_adds_on_to_a_call_that_their_agency_was_not_alerted_for(opens):
    chief = add_unit("C7", "7", "Chief")
    staff("MDC100", "until 1800")
    call_id = start()
    assert "C7 responding, adding on." in button(opens("chief"), "C7 adds on").send().text()
    assert state_of(call_id).units[chief.pk].is_en_route


def test_an_officer_sees_and_marks_only_their_own(opens):
    staff("MDC100", "until 1800")
    start()
    outsider, form = opens("outsider"), button(opens(), "Responding")
    assert outsider.text("sections-above") == ""
    for agency in Agency.objects.filter(name__endswith="Rescue"):
        answer = outsider.client.post(f"/board/agencies/{agency.pk}/tap/", form.data)
        assert answer.status_code == 403
    assert LogEntry.objects.count() == 1


@pytest.mark.parametrize(
    "spoilt", [{"says": ""}, {"says": "flying/1"}, {"crew": "99"}, {"seen": ""}]
)
def test_a_tap_that_cannot_be_read_is_not_sent(opens, spoilt):
    form = button(opens(), "Ambulance 100 is busy")
    form.data |= spoilt
    assert "Not sent. That could not be read." in form.send().text()
    assert not LogEntry.objects.exists()
