import re

import pytest

from dispatchboard.models import CallType
from dispatchboard.setup.checks.queries import current_findings
from portal.accounts.models import User
from staffing.models import Agency, Level, Station, Unit, UnitType
from tests.admin_pages import text_of
from tests.county import add_box, add_station, add_unit, add_user, editing_setup


@pytest.fixture
def sound(pages, settings):
    """The test county, with nothing left to find."""
    settings.EMAIL_HOST = "localhost"
    add_user("firefighter", "officer", ["Ridge Fire"])
    User.objects.update(email="someone@example.org")
    with editing_setup():
        CallType.objects.update(is_example=False)
    return pages.client


def found(client):
    """Each finding's title, with the names under each cause."""
    findings = client.get("/setup/check/").context["findings"]
    return {
        finding.title: {
            f"{group.culprit.name if group.culprit else ''} {group.cause}".strip(): [
                thing.name for thing in group.things
            ]
            for group in finding.groups
        }
        for finding in findings
    }


def test_a_sound_county_has_no_findings_and_only_an_admin_may_look(sound, signed_in):
    assert "Nothing found" in sound.get("/setup/check/").text
    assert 'href="/setup/check/"' in sound.get("/admin/").text
    assert signed_in("supervisor").get("/setup/check/").status_code == 403


def test_an_empty_install_is_not_called_sound(db, signed_in):
    add_user("admin", "admin")
    assert list(found(signed_in("admin")))[:2] == ["There are no boxes", "There are no units"]


def test_each_need_is_looked_for_in_the_order_that_it_follows(sound):
    add_box("0201", "R2 R1")
    add_box("0202", "R2 F1", ems="F1")
    add_box("0203", "R2", fire="F1")
    assert found(sound) == {
        "1 box has no transport due": {"": ["0202"]},
        "1 box has no engine due": {"": ["0201"]},
    }


def test_boxes_are_grouped_under_their_first_due_and_every_link_opens(sound):
    add_station("X8")
    add_box("0901", "X9 7")
    add_box("0902", "X9 7", ems="X8 7")
    assert found(sound) == {
        "2 boxes have a first due with no roster": {
            "Station X9 has no units here, and no phone number": ["0901", "0902"],
            "Station X8 has no units here, and no phone number": ["0902"],
        }
    }
    links = set(re.findall(r'href="(/admin/\w[^"]+)"', text_of(sound.get("/setup/check/"))))
    assert [sound.get(link).status_code for link in links] == [200] * 5
    with editing_setup():
        Station.objects.filter(code__startswith="X").update(retired=True)
    assert found(sound) == {}


def test_stray_stations_aliases_and_units_are_found(sound):
    add_station("8", "Company 8", "Mill Fire")
    with editing_setup():
        UnitType.objects.create(name="Utility")
    add_unit("U8", "8", "Utility", aliases=["wagon1107", "U 8"])
    assert found(sound) == {
        "1 station is in no box": {"": ["Company 8"]},
        "1 alias means more than one unit": {"“Wagon 1107”": ["E1107", "U8"]},
        "1 unit is on no next-due list": {"Utility": ["U8"]},
    }


def test_an_agency_needs_an_active_member_whom_this_server_can_reach(sound, settings):
    User.objects.filter(username="outsider").update(is_active=False)
    User.objects.filter(username__in=["chief", "officer"]).update(email="")
    User.objects.get(username="firefighter").addresses.create(is_active=False)
    assert found(sound)["3 agencies have nobody to remind"] == {
        "No active officer or chief.": ["Valley Rescue"],
        "No member has an email address or a number turned on.": ["Mill Fire", "Ridge Fire"],
    }
    with editing_setup():
        Agency.objects.exclude(name="Ridge Rescue").update(expected_to_report=False)
    assert found(sound) == {}
    settings.EMAIL_HOST = ""
    assert found(sound) == {
        "1 agency has nobody to remind": {"No mail server is set up.": ["Ridge Rescue"]}
    }


def test_call_types_that_cannot_be_filled_or_are_examples_are_found(sound):
    with editing_setup():
        Unit.objects.filter(call_sign="L11").update(retired=True)
        CallType.objects.filter(code="FA").update(is_example=True)
        CallType.objects.get(code="SP").needs.update(lowest_level=Level.objects.get(code="MDC"))
        Level.objects.filter(code="MDC").update(retired=True)
    assert found(sound) == {
        "3 call types need what no unit has": {
            "Ladder": ["First alarm", "Structure fire"],
            "Transport at Medic or higher": ["Sick person"],
        },
        "1 call type is still an example": {"": ["Fire alarm"]},
    }


def test_counting_again_reads_only_the_people(sound, django_assert_num_queries):
    add_box("0201", "R2")
    len(current_findings())
    with django_assert_num_queries(3):
        assert len(current_findings()) == 1
    assert ">1 finding<" in sound.get("/setup/").text
