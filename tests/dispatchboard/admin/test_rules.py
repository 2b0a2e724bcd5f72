from dataclasses import replace
from datetime import time, timedelta

import pytest

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.checking import CLOCKS, check_policy
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.restating import matching_preset, restate
from dispatchboard.models import DispatchRules
from tests.admin_pages import address, last_entry, text_of
from tests.calls import prompt_on, start
from tests.county import staff

PAGE = address(DispatchRules, "change", 1)


def rules():
    return DispatchRules.objects.get()


def test_a_new_county_starts_with_the_augusta_preset(pages):
    assert rules().policy == PRESETS["augusta"]
    assert "match the <strong>Augusta</strong> preset" in pages.client.get(PAGE).text


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_fills_the_form_and_changes_nothing_until_it_is_saved(pages, name):
    check_policy(PRESETS[name])
    send = pages.draw(rules(), query=f"?preset={name}")
    assert rules().policy == PRESETS["augusta"]
    assert send().status_code == 302
    assert current_procedure().policy == PRESETS[name]
    assert matching_preset(rules().policy) == name


def test_a_preview_restates_what_was_typed_and_saves_nothing(pages):
    page = text_of(pages.draw(rules())(ems_other="3:00 retone; 6:00 add", _preview="1"))
    assert "Not saved yet" in page
    assert "At 3:00, retone. At 6:00, add the next due. Then the clock stops." in page
    assert 'value="3:00 retone; 6:00 add"' in page
    assert rules().policy == PRESETS["augusta"]


def test_times_are_typed_and_journalled_as_people_say_them(pages):
    pages.save(rules(), covered_within="3:00", covered_allows="4:30", career_starts="730")
    assert (rules().covered_allows, rules().career_starts) == (timedelta(seconds=270), time(7, 30))
    assert "covered allows from none to “4:30”" in last_entry().text
    assert "match no preset" in pages.client.get(PAGE).text


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"fire_other": "6:00 advise"}, "nobody to advise"),
        ({"mutual_aid": "6:00 add first responder"}, "Move it to the EMS transport clock"),
        ({"ems_other": "6:00 add; 5:00 check"}, "must come later than 6:00"),
        ({"covered_within": "3:00"}, "Give both, or neither"),
        ({"covered_within": "3"}, "Type it like 5:00"),
        ({"covered_within": "6:01", "covered_allows": "5:00"}, "moves on at 6:00"),
        ({"covered_within": "1:00", "covered_allows": "5:00"}, "would gain no time"),
        ({"covered_within": "0:00", "covered_allows": "9:00"}, "from 0:30 to 60:00"),
        (dict.fromkeys(CLOCKS, ""), "there is no clock"),
        ({"career_ends": "2500"}, "24-hour form"),
    ],
)
def test_an_impossible_setting_is_refused_with_its_cause(pages, typed, cause):
    assert cause in pages.refusal(rules(), **typed)
    assert rules().policy == PRESETS["augusta"]


@pytest.mark.parametrize(
    ("clock", "said"),
    [
        ("1:00 add", "At 1:00, add the next due. Then the clock stops."),
        ("every 8:00 add", "Every 8:00, add the next due."),
        ("6:00 add; repeat", "Every 6:00, add the next due."),
        (
            "5:00 retone; 8:00 retone; every 4:00 retone",
            "At 5:00, retone. At 8:00, retone. Then every 4:00, retone.",
        ),
    ],
)
def test_a_clock_is_restated_in_times_from_the_first_alert(clock, said):
    policy = replace(PRESETS["fauquier"], ems_transport=clock)
    assert restate(policy)[1].rules[0].text == said


def test_a_running_call_keeps_the_rules_that_it_started_under(pages, clock):
    staff("MDC100", "until 1800")
    before = start()
    pages.save(rules(), ems_transport="1:00 retone")
    after = start()
    clock.set("12:01")
    assert prompt_on(before) is None
    assert prompt_on(after).text.startswith("1:00. Retone")
    clock.set("12:05")
    assert prompt_on(before).text == "5:00. Check Rescue 1."


def test_a_dispatcher_reads_the_rules_and_an_officer_does_not(county, signed_in):
    page = text_of(signed_in("dispatcher").get("/board/rules/"))
    assert "If the first-due station is passed over, it is toned too." in page
    assert "An EMS call that needs 1 × Transport and 1 × First responder." in page
    assert "<dt>A fire call</dt><dd>At 5:00, check on each station" in page
    assert "Example to edit" in page
    assert signed_in("officer").get("/board/rules/").status_code == 403
