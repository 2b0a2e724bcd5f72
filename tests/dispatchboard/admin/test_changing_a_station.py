import pytest
from hypothesis import given
from hypothesis import strategies as st

from dispatchboard.admin.box_form import codes_due
from dispatchboard.models import Box
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.rules.order_edits import How, OrderEdit, edited_order, plan_edit
from dispatchboard.rules.run_cards import RunCard
from portal.journal.models import Entry
from portal.refusals import Refused
from staffing.models import Station
from tests.admin_pages import last_entry, text_of
from tests.county import add_box, add_station

PAGE = "/admin/dispatchboard/box/change-station/"


def pk(code):
    return Station.objects.get(code=code).pk


def box(number):
    return Box.objects.get(number=number)


def due(number, order="main"):
    return " ".join(codes_due(box(number))[order])


def preview(pages, station, how, other="", **more):
    """The preview, and a way to confirm it."""
    sent = {"station": pk(station), "how": how, "other": other and pk(other), **more}
    page = pages.client.post(PAGE, sent)

    def confirm(**changes):
        seen = {"confirm": page.context["plan"].fingerprint}
        return text_of(pages.client.post(PAGE, sent | seen | changes, follow=True))

    return text_of(page), confirm


@pytest.mark.parametrize(
    ("edit", "place", "first", "second"),
    [
        (("8", "replace", "R1"), "", "8 F1 X9 R2 7", "7 R2 8 F1"),
        (("R2", "replace", "R1"), "", "R2 F1 X9 7", "7 R2 F1"),
        (("8", "before", "X9"), "", "R1 F1 8 X9 R2 7", "7 R2 R1 F1"),
        (("7", "after", "R1"), "", "R1 7 F1 X9 R2", "R2 R1 7 F1"),
        (("8", "place"), 1, "8 R1 F1 X9 R2 7", "8 7 R2 R1 F1"),
        (("R1", "place"), 50, "F1 X9 R2 7 R1", "7 R2 F1 R1"),
        (("F1", "remove"), "", "R1 X9 R2 7", "7 R2 R1"),
    ],
)
def test_a_station_is_changed_in_every_box_once_confirmed(pages, edit, place, first, second):
    add_station("8")
    _, confirm = preview(pages, *edit, place=place)
    assert due("0101") == "R1 F1 X9 R2 7"
    confirm()
    assert (due("0101"), due("0701")) == (first, second)


def test_only_the_selected_boxes_change(pages):
    form = pages.act("change_station", box("0701"))
    assert "Change a station in 1 selected box" in form
    assert f'name="boxes" value="{box("0701").pk}"' in form
    assert "Changed 1 box." in preview(pages, "R1", "remove", boxes=box("0701").pk)[1]()
    assert (due("0101"), due("0701")) == ("R1 F1 X9 R2 7", "7 R2 F1")


def test_separate_orders_and_dual_response_follow_a_replacement(pages):
    add_station("8")
    dual = add_box("0900", "R1 R2", ems="R2 R1", chief="F1")
    pages.save(dual, dual_first=pk("R1"), dual_second=pk("R2"))
    page, confirm = preview(pages, "8", "replace", "R1")
    assert "3 boxes will change" in page
    assert "The first due changes in 2 boxes" in page
    confirm()
    assert [due("0900", order) for order in ("ems", "chief", "fire")] == ["R2 8", "F1", ""]
    assert current_run_cards().boxes[dual.pk].dual == (pk("8"), pk("R2"))
    assert last_entry().text == (
        "Changed box “0900”: in the ems order, R1 leaves 2nd, 8 goes in 2nd; in the main order, "
        "R1 leaves 1st, 8 goes in 1st; dual response R1 and R2 becomes 8 and R2."
    )


@pytest.mark.parametrize("edit", [("R1", "remove"), ("R2", "replace", "R1")])
def test_dual_response_ends_with_a_warning_when_one_station_is_left(pages, edit):
    pages.save(box("0101"), dual_first=pk("R1"), dual_second=pk("R2"))
    page, confirm = preview(pages, *edit)
    assert "it ends in box 0101" in page
    confirm()
    assert box("0101").dual == ()


def test_nothing_is_saved_if_a_box_or_a_choice_changed_since_the_preview(pages):
    _, confirm = preview(pages, "X9", "remove")
    assert "changed after the preview" in confirm(station=pk("F1"))
    pages.save(box("0701"), main="X9, 7")
    entries = Entry.objects.count()
    page = confirm()
    assert "changed after the preview" in page
    assert "2 boxes will change" in page
    assert (due("0101"), Entry.objects.count()) == ("R1 F1 X9 R2 7", entries)


def test_an_edit_that_cannot_be_made_says_why(pages, signed_in):
    add_box("0900", "R1")
    pages.act("retire", Station.objects.get(code="X9"))
    assert "Box 0900 would have no station left" in preview(pages, "R1", "remove")[0]
    assert "Choose the other station" in preview(pages, "R1", "before", "R1")[0]
    assert "Give the place" in preview(pages, "R1", "place")[0]
    assert "That station is retired" in preview(pages, "X9", "place", place=1)[0]
    assert "boxes again" in preview(pages, "R2", "remove", boxes="1,x")[0]
    assert "No box would change" in preview(pages, "R2", "remove", boxes=box("0900").pk)[0]
    assert signed_in("supervisor").get(PAGE, follow=True).status_code == 403


def test_a_full_order_takes_no_more():
    card = RunCard(1, "0101", "", {"main": (1, 2)})
    with pytest.raises(Refused, match="up to 2 stations, and one of box 0101's is full"):
        plan_edit(OrderEdit(3, How.AFTER, 1), [card], longest=2)


@given(st.lists(st.integers(1, 8), unique=True), st.sampled_from(How), st.integers(1, 9))
def test_no_edit_lists_a_station_twice_or_disturbs_the_rest(order, how, place):
    after = edited_order(OrderEdit(1, how, 2, place), tuple(order))
    touched = {1, 2} if how is How.REPLACE else {1}
    assert len(after) == len(set(after))
    assert [s for s in after if s not in touched] == [s for s in order if s not in touched]
