"""Time an import into an empty install: `python -m tests.dispatchboard.spreadsheets.measure`.

Takes a roster, run cards with a column for each place, and how many copies of the county to load.
"""

import csv
import io
import os
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

import django
from django.core.management import call_command


def copies(path, times):
    """Each copy has boxes and call signs of its own, at the same stations."""
    headings, *rows = csv.reader(io.StringIO(path.read_text()))
    at = headings.index("unit" if "unit" in headings else "box")
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [headings]
        + [[*row[:at], row[at] + "x" * n, *row[at + 1 :]] for n in range(times) for row in rows]
    )
    return buffer.getvalue()


def measure(units, boxes, times):
    with TemporaryDirectory() as folder:
        os.environ.update(
            NEXTDUE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="portal.settings", DATABASE_URL=""
        )
        django.setup()
        call_command("migrate", verbosity=0)
        load = import_module("tests.dispatchboard.spreadsheets.samples").load
        files = {"units": copies(units, times), "boxes": copies(boxes, times)}
        for step, dry_run in (("preview", True), ("import", False), ("preview again", True)):
            wall, cpu = perf_counter(), process_time()
            load(**files, dry_run=dry_run)
            print(f"{step}: {perf_counter() - wall:.1f} s, {process_time() - cpu:.1f} s of CPU")


if __name__ == "__main__":
    measure(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
