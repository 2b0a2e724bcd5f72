import re

import pytest

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.models import Box, DispatchRules
from staffing.models import County
from tests.county import add_user, editing_setup

SETTINGS = {
    "name": "Test County",
    "time_zone": "America/New_York",
    "shift_starts": "0600, 1800",
    "ecc_phone": "540-555-0100",
}


def missing(client):
    found = re.findall(r">(Done|Next|To do)</span>\s*<div><h2>(.*?)<", client.get("/setup/").text)
    assert len(found) == 8
    return [title for state, title in found if state != "Done"]


def lands_on(client):
    return client.get("/", follow=True).redirect_chain[-1][0]


def test_an_empty_install_lacks_everything_and_each_way_in_points_to_the_checklist(db, signed_in):
    add_user("admin", "admin")
    admin = signed_in("admin")
    assert len(missing(admin)) == 8
    assert lands_on(admin) == "/setup/"
    assert 'spreadsheet under <a href="/setup/">' in admin.get("/board/").text
    assert '<a href="/setup/">Setup</a> shows' in admin.get("/admin/").text


def test_defaults_count_once_confirmed_and_admins_then_land_on_the_board(county, signed_in):
    admin = signed_in("admin")
    assert missing(admin) == ["Time zone", "Shift starts", "Dispatch rules"]
    assert '<option value="" selected>' in admin.get("/setup/county/").text
    admin.post("/setup/county/", SETTINGS)
    assert lands_on(admin) == "/setup/"
    admin.post("/setup/rules/", {"preset": "augusta"})
    assert (missing(admin), lands_on(admin)) == ([], "/board/")
    with editing_setup():
        Box.objects.update(retired=True)
    assert (missing(admin), lands_on(admin)) == (["Run cards"], "/setup/")


def test_a_zone_that_was_set_some_other_way_counts(county, signed_in):
    with editing_setup():
        County.objects.update(time_zone="America/Denver")
    assert missing(signed_in("admin")) == ["Shift starts", "Dispatch rules"]


def test_bad_shift_starts_save_nothing_and_keep_what_was_typed(county, signed_in):
    typed = {**SETTINGS, "name": "Other County", "shift_starts": "6 and 6"}
    page = signed_in("admin").post("/setup/county/", typed).text
    assert "Give one to four different 24-hour times" in page
    assert 'value="Other County"' in page
    assert County.objects.get().name == "Test County"


def test_a_preset_takes_effect_and_the_countys_own_rules_can_be_kept(county, signed_in):
    admin = signed_in("admin")
    admin.post("/setup/rules/", {"preset": "franklin"})
    assert current_procedure().policy == PRESETS["franklin"]
    with editing_setup():
        DispatchRules.objects.update(fire_other="1:00 add")
    assert 'value="keep" required checked' in admin.get("/setup/rules/").text
    admin.post("/setup/rules/", {"preset": "keep"})
    assert current_procedure().policy.fire_other == "1:00 add"


@pytest.mark.parametrize(
    "page", ["", "county/", "rules/", "people/", "import/", "export/", "templates/units.csv"]
)
def test_only_admins_set_up(county, signed_in, page):
    assert signed_in("admin").get(f"/setup/{page}").status_code == 200
    assert signed_in("supervisor").get(f"/setup/{page}").status_code == 403


def test_a_shift_start_needs_no_leading_zero(county, signed_in):
    signed_in("admin").post("/setup/county/", {**SETTINGS, "shift_starts": "7:00, 19:00"})
    assert County.objects.get().shift_starts == "0700, 1900"
