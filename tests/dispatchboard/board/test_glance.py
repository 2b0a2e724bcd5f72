import gzip

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.journal.actions import changing_setup
from portal.journal.models import Pulse
from portal.journal.queries import RESTORED
from tests.county import SYSTEM, add_box, add_station, add_unit, at, staff
from tests.dispatchboard.board.reading import section, unit_row, words


def test_transport_is_counted_by_level_and_squad_is_not_transport(ecc):
    for name in ("MDC100", "SQD101", "RES200"):
        staff(name, "until 1800")
    staff("Medic 1107", "until 1800", total=0)
    assert "2 transport available 1 Medic 0 Trauma 1 Rescue 1 Squad" in words(ecc.get("/board/"))


def test_a_unit_is_warned_of_an_hour_ahead_and_gone_at_its_end_with_no_worker(ecc, clock):
    staff("MDC100", "until 1400")
    seen = []
    for time in ("12:59:59", "13:00", "13:59:59", "14:00"):
        clock.set(time)
        seen.append((unit_row(ecc, "100"), "Medic 100 1400" in words(ecc.get("/board/"))))
    assert seen == [
        ("100 Medic available until 1400", False),
        ("100 Medic available ends 1400", True),
        ("100 Medic available ends 1400", True),
        ("100 not reported", False),
    ]


def test_who_has_not_reported_for_this_shift_and_the_coming_one(ecc, clock):
    staff("MDC100", "until 1300")
    staff("MDC200", "until 1900")
    staff("E11", "until 0600")
    clock.set("16:00")
    board = ecc.get("/board/")
    assert words(section(board, "not-reported")) == "Not reported 1 Mill Fire"
    assert words(section(board, "coming-shift")).endswith("Mill Fire Ridge Rescue Valley Rescue")


@pytest.mark.parametrize(
    ("heard", "shown"),
    [
        (None, "Worker never heard from"),
        (at("11:59:30"), "Worker heard at 1159"),
        (at("11:58"), "Worker silent since 1158"),
    ],
)
def test_the_board_says_when_the_worker_was_last_heard_from(ecc, heard, shown):
    Pulse.objects.update(worker_heard_at=heard)
    assert shown in words(ecc.get("/board/"))


def test_the_boards_query_count_does_not_grow_with_the_county(ecc):
    def counts():
        found = []
        for change in (lambda: None, lambda: staff("MDC100", "until 1800"), lambda: None):
            change()
            with CaptureQueriesContext(connection) as queries:
                assert ecc.get("/board/", {"box": "0101"}).status_code == 200
            found.append(len(queries))
        return found

    ecc.get("/board/")
    add_box("small", "R1")
    small = counts()
    for n in range(20):
        add_station(f"S{n}", agency=f"Agency {n}")
        add_unit(f"A{n}", f"S{n}", "Ambulance", aliases=[f"Car {n}"])
        staff(f"MDC A{n}", "until 1800")
        add_box(f"B{n}", f"S{n} R1 R2")
    assert counts() == small
    assert small[2] == 3  # the session, the user and the pulse


@pytest.mark.parametrize(
    ("username", "board", "wall", "line"),
    [
        ("officer", 403, 403, 403),
        ("wall", 403, 200, 403),
        ("chief", 200, 200, 403),
        ("dispatcher", 200, 200, 302),
    ],
)
def test_who_may_see_and_do_what(county, signed_in, username, board, wall, line):
    client = signed_in(username)
    assert client.get("/board/").status_code == board
    assert client.get("/board/next-due/").status_code == board
    assert client.get("/board/wall/").status_code == wall
    assert client.post("/board/line/", {"line": "E11 until 1800"}).status_code == line


@pytest.mark.parametrize("path", ["/board/", "/board/wall/"])
def test_a_restored_county_says_so_for_twelve_hours(ecc, clock, path):
    warning = (
        "Restored at 1200 from an earlier backup. Anything reported after that backup is lost."
    )
    assert "Restored" not in words(ecc.get(path))
    with changing_setup(SYSTEM, at("12:00")) as change:
        change.record(RESTORED, "Restored from a backup.")
    clock.set("23:59")
    assert warning in words(ecc.get(path))
    clock.set("2027-01-13 00:00")
    assert "Restored" not in words(ecc.get(path))


def test_the_board_is_compressed_once_and_only_for_a_browser_that_asks(ecc):
    plain, packed = (ecc.get("/board/", headers={"Accept-Encoding": one}) for one in ("", "gzip"))
    assert (plain.get("Content-Encoding"), packed["Content-Encoding"]) == (None, "gzip")
    assert len(gzip.decompress(packed.content)) == len(plain.content)
