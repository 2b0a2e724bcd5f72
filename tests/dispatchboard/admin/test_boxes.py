import pytest

from dispatchboard.admin.box_form import codes_due
from dispatchboard.models import Box
from staffing.models import Station
from tests.admin_pages import last_entry
from tests.county import add_box, add_station


def box(number="0101"):
    return Box.objects.get(number=number)


def test_a_box_is_added_with_orders_typed_as_codes_or_names(pages):
    pages.save(Box, number="0202", main="rescue 2, Company 7\nx9", ems="R1 R2")
    assert codes_due(box("0202")) == {
        "main": ["R2", "7", "X9"],
        "ems": ["R1", "R2"],
        "fire": [],
        "chief": [],
    }
    pages.save(box("0202"), main="7, R2", ems="")
    assert last_entry().text == (
        "Changed box “0202”: main order from “R2, 7, X9” to “7, R2”; "
        "EMS order from “R1, R2” to none."
    )


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("R1, R9, Company 2", "no station “R9” or “Company 2”"),
        ("R1 R2 Q4", "no station “Q4”"),
        ("R1, F1, Rescue 1", "Rescue 1 is in places 1 and 3"),
        ("R1," * 201, "up to 200 stations, and this has 201"),
        (" , ", "at least one station"),
    ],
)
def test_a_bad_order_names_its_fault_and_saves_nothing(pages, typed, words):
    assert words in pages.refusal(box(), name="Town", main=typed)
    assert (box().name, len(codes_due(box())["main"])) == ("", 5)


def test_two_codes_are_not_read_as_one_and_a_shared_name_is_not_guessed(pages):
    add_station("1", "Rescue 1")
    add_station("17")
    pages.save(box(), main="1 7")
    assert codes_due(box())["main"] == ["1", "7"]
    assert "could be 1 or R1" in pages.refusal(box(), main="Rescue 1")


def test_a_retired_station_keeps_its_place_but_gets_no_new_one(pages):
    pages.act("retire", Station.objects.get(code="X9"))
    pages.save(box(), main="X9, R1")
    assert "no station “X9” in use" in pages.refusal(box("0701"), main="X9")


def test_the_list_shows_the_first_few_due_and_filters_by_first_due(pages):
    eight = add_station("8")
    add_box("0801", "8 7 R2 R1 F1 X9", chief="F1")
    page = pages.client.get("/admin/dispatchboard/box/", {"first_due": eight.pk}).text
    assert ">8, 7, R2, R1, F1, …<" in page
    assert ">Chief<" in page
    assert ">0701<" not in page
    assert pages.delete(box("0801")) == 302
