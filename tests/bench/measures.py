"""Each measure, as (name, figure, target, whether it was met)."""

import itertools
import re
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from statistics import median, quantiles

from tests.bench.clients import Boards, Browser, Phone

ROUNDS = 60
PUSHES = 40
BOARDS = 200
SOAK_SECONDS = 60

_boxes = (f"{n * 53 % 700:04}" for n in itertools.count())


def page_times(*servers):
    """Medians for each server. All take their turn in each round, so noise falls on all alike."""
    times = [defaultdict(list) for _ in servers]
    desks = [(Browser(one, one.ecc), Phone(one, one.officers[0])) for one in servers]
    for number in range(-3, ROUNDS):
        for (console, phone), kept in zip(desks, times, strict=True):
            phone.fill_in()
            taken = {"report": phone.send(), "changed": console.fetch("/board/")}
            taken["floor"] = console.fetch("/floor/")
            taken["board"] = console.fetch("/board/")
            # Each box is one that nobody has asked about since the change.
            taken["next due"] = console.fetch(f"/board/next-due/?box={next(_boxes)}")
            assert "due-transport" in console.text
            call = {"box": next(_boxes), "call_type": "Chest pain", "preview": "1"}
            taken["recommendation"] = console.fetch("/board/calls/new/", call)
            assert "Read aloud" in console.text
            for name, ms in taken.items() if number >= 0 else ():
                kept[name].append(ms)
    return [{name: median(values) for name, values in kept.items()} for kept in times]


def ratio(name, ms, base, limit, of):
    return name, f"{ms:.1f} ms, {ms / base:.2f} x", f"{limit} x {of}", ms / base <= limit


def against_the_floor(times):
    yield "Floor", f"{times['floor']:.1f} ms", "", None
    for name, key, limit in (
        ("Board, nothing changed", "board", 2),
        ("Board, first request after a change", "changed", 8),
        ("Next due for a box", "next due", 3),
        ("A recommendation", "recommendation", 3),
        ("Submitting a report", "report", 5),
    ):
        yield ratio(name, times[key], times["floor"], limit, "floor")


def against_the_base(what, times, base, board_limit, due_limit):
    yield ratio(f"{what}: board", times["board"], base["board"], board_limit, "above")
    yield ratio(f"{what}: after a change", times["changed"], base["changed"], board_limit, "above")
    yield ratio(f"{what}: next due", times["next due"], base["next due"], due_limit, "above")


def looking_back(server):
    """Each is asked once, for a moment or a month that has not been asked for before."""
    console = Browser(server, server.ecc)
    moments = [datetime.now(UTC) - timedelta(days=days) for days in (45, 300, 550, 800, 1050)]
    for name, address, proof in (
        ("replay", "/board/past/?day={0:%Y-%m-%d}&time=1205&box=0053", "due-transport"),
        ("a month's report", "/board/reports/?month={0:%Y-%m}", "Agency 99"),
    ):
        taken = []
        for moment in moments:
            taken.append(console.fetch(address.format(moment)))
            assert proof in console.text, name
        yield f"Three years: {name}, worst", f"{max(taken):.0f} ms", "1000 ms", max(taken) < 1000


def other_pages(server):
    """These have no target. Each is the first request for its page after a change."""
    phone, console = Phone(server, server.officers[0]), Browser(server, server.ecc)
    for name, browser, path in (
        ("The officer's page", phone, "/staffing/"),
        ("Coverage, 24 hours", console, "/board/coverage/"),
        ("Coverage, 7 days", console, "/board/coverage/?days=7"),
        ("The shift sheet", console, "/board/sheet/"),
    ):
        taken = []
        for _ in range(9):
            phone.fill_in()
            phone.send()
            taken.append(browser.fetch(path))
        yield f"{name}, after a change", f"{median(taken):.0f} ms", "", None


def _push(phone, boards):
    phone.fill_in()
    boards.forget()
    sent = time.perf_counter()
    phone.send()
    return (boards.last_arrival() - sent) * 1000


def pushes(server):
    phone = Phone(server, server.officers[0])
    with closing(Boards(server, 1)) as board:
        ms = median(_push(phone, board) for _ in range(PUSHES))
    yield "Report to one open board, median", f"{ms:.0f} ms", "100 ms", ms <= 100
    with closing(Boards(server, BOARDS)) as boards:
        ms = quantiles([_push(phone, boards) for _ in range(PUSHES)], n=20, method="inclusive")[-1]
    yield f"To the last of {BOARDS} boards, p95", f"{ms:.0f} ms", "300 ms", ms <= 300


def shift_change(server):
    """Each officer has the form open, sends it within the ten seconds, and gets the receipt."""
    phones = [Phone(server, session) for session in server.officers]
    for phone in phones:
        phone.fill_in()

    def report(number):
        time.sleep(max(0, began + number / 10 - time.monotonic()))
        phone = phones[number]
        return phone.send() + phone.fetch(phone.location)

    with closing(Boards(server, BOARDS)) as boards, ThreadPoolExecutor(len(phones)) as pool:
        began = time.monotonic()
        sends = [pool.submit(report, number) for number in range(len(phones))]
        waits = [send.result() for send in sends if not send.exception()]
        errors = len(sends) - len(waits) + boards.dropped
    lost = sum(not phone.has_its_report() for phone in phones)
    yield "Shift change: 100 officers", f"{errors} errors, {lost} lost", "none", not errors + lost
    yield "The longest wait for a receipt", f"{max(waits) / 1000:.1f} s", "", None


def memory(server):
    phone, console = Phone(server, server.officers[0]), Browser(server, server.ecc)
    sizes, until = [], time.monotonic() + SOAK_SECONDS
    with closing(Boards(server, BOARDS)) as boards:
        while time.monotonic() < until:
            _push(phone, boards)
            console.fetch(f"/board/?box={next(_boxes)}")
            sizes.append(server.megabytes())
    third = len(sizes) // 3
    growth = median(sizes[-third:]) - median(sizes[third:-third])
    yield f"All processes, {BOARDS} boards", f"{max(sizes):.0f} MB", "400 MB", max(sizes) <= 400
    yield f"Growth over {len(sizes)} changes", f"{growth:+.1f} MB", "2 MB", growth <= 2


def first_visit(server):
    phone = Phone(server, server.officers[0])
    phone.fetch("/staffing/")
    total = phone.size
    for path in set(re.findall(r'(?:src|href)="(/static/.*?)"', phone.text)):
        phone.fetch(path)
        total += phone.size
    yield "The officer's page, first visit", f"{total / 1000:.0f} KB", "120 KB", total <= 120_000
