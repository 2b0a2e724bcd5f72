import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.drills import apart
from dispatchboard.drills.copying import SETUP, copy_setup
from dispatchboard.drills.rules_table import overridden, settings_of
from portal.journal.queries import read_pulse
from portal.refusals import Refused
from tests.calls import start, use_rules
from tests.county import add_user, staff
from tests.dispatchboard.drills.samples import ON_THE_COUNTY, SAMPLE, events

PAGE = "/board/drill/"


def typed(response):
    return html.unescape(re.search(r"<textarea.*?>\n(.*)</textarea>", response.text, re.S)[1])


def shown(response):
    rows = re.findall(r'<td>([\d:]+)</td><th scope="row">(.*?)</th>', response.text)
    return [" ".join(row) for row in rows]


def test_a_supervisor_tries_a_change_on_the_example_and_the_county_is_untouched(county, signed_in):
    use_rules("franklin")
    staff("MDC100", "0600-1759")
    start()
    client, before = signed_in("supervisor"), read_pulse().stamp
    example = typed(client.get(PAGE))
    changed = example.replace('ems_transport = "5:00 add;', 'ems_transport = "4:00 add;')

    played = client.post(PAGE, {"drill": changed})

    assert shown(played) == ["12:00:00 A tone R1", "12:04:00 A dispatch 200"]
    assert typed(played) == changed
    assert (read_pulse().stamp, current_procedure().policy) == (before, PRESETS["franklin"])


@pytest.mark.parametrize(
    ("wrong", "said"),
    [("<b>", "not valid TOML"), (ON_THE_COUNTY.replace("200", "900"), "Step 2 (staff): There is")],
    ids=["on reading", "in play"],
)
def test_a_fault_is_shown_and_the_drill_is_kept(county, signed_in, wrong, said):
    response = signed_in("supervisor").post(PAGE, {"drill": wrong})
    assert said in response.text
    assert "<b>" not in response.text
    assert typed(response) == wrong


def test_a_drill_that_runs_too_long_is_stopped(county, signed_in, monkeypatch):
    monkeypatch.setattr(apart, "LONGEST_RUN", 0)
    assert "was stopped after" in signed_in("supervisor").post(PAGE, {"drill": ON_THE_COUNTY}).text


def test_a_dispatcher_may_not_drill(county, signed_in):
    assert signed_in("dispatcher").post(PAGE, {"drill": ON_THE_COUNTY}).status_code == 403


def test_with_no_roster_the_page_says_what_to_do(db, signed_in):
    add_user("supervisor", "supervisor")
    assert "load the roster" in signed_in("supervisor").get(PAGE).text


def test_the_copy_is_whole_holds_no_people_and_takes_no_lock(county):
    with CaptureQueriesContext(connection) as queries:
        copy = copy_setup()
    assert all(q["sql"].startswith("SELECT") and "FOR UPDATE" not in q["sql"] for q in queries)
    assert "officer" not in copy
    for place, model in enumerate(SETUP):
        referred_to = {field.related_model for field in model._meta.concrete_fields} - {None}
        assert referred_to <= set(SETUP[:place])


def test_a_box_in_the_drill_replaces_the_countys_own(county):
    text = f'{ON_THE_COUNTY}boxes = [{{ box = "0101", order = ["R2", "R1"] }}]'
    assert events(text, copy_setup()) == ["12:00:00 A dispatch 200", "12:04:00 0101 next-due none"]


def test_a_drill_on_the_county_cannot_bring_its_own_roster(county):
    with pytest.raises(Refused, match="leave out units"):
        events(SAMPLE, copy_setup())


@pytest.mark.parametrize("policy", PRESETS.values(), ids=PRESETS)
def test_the_rules_table_states_a_policy_in_full(policy):
    assert overridden(PRESETS["augusta"], settings_of(policy)).policy == policy
