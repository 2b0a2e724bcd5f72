import io
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

import pytest

from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE
from tests.dispatchboard.spreadsheets.samples import BOXES, UNITS, load, order, problems

pytestmark = pytest.mark.django_db


def zipped(files, packing=ZIP_DEFLATED):
    content = io.BytesIO()
    with ZipFile(content, "w", packing) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_a_zipped_folder_is_read_without_its_leftovers():
    files = {"a/units.csv": UNITS, "a/boxes.csv": BOXES, "__MACOSX/a/._units.csv": "\0"}
    load(county=zipped(files))
    assert order("0041") == ["41", "42", "MCF/709", "709"]


def test_a_zip_that_holds_too_much_is_refused():
    for files in ({"a.csv": " " * (LARGEST_FILE + 1)}, {f"{n}.csv": UNITS for n in range(21)}):
        [problem] = problems(county=zipped(files))
        assert "more than 20 spreadsheets or 20 MB" in problem


def test_a_damaged_zip_is_refused():
    damaged = zipped({"units.csv": UNITS}, ZIP_STORED).replace(b"A410", b"A411")
    [problem] = problems(county=damaged)
    assert "damaged or has a password" in problem
