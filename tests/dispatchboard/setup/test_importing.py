import io
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from threading import Barrier
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from dispatchboard.models import Box, Upload, UploadFile
from dispatchboard.tasks import clear_uploads
from portal.journal.models import Entry
from staffing.models import Unit
from tests.county import add_unit, add_user

UNITS = "station,unit,type\nF1,E12,Engine\nF1,E11,Engine\n"


@pytest.fixture
def admin(county, signed_in):
    return signed_in("admin")


def send(client, **texts):
    files = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in texts.items()]
    return client.post("/setup/import/", {"spreadsheets": files})


def upload(client, **texts):
    return send(client, **texts).url


def read(client, address, posted=None):
    page = client.post(address, posted, follow=True) if posted else client.get(address, follow=True)
    return unescape(page.text)


def confirmation(page):
    return {"confirm": re.search(r'name="confirm" value="(\w+)"', page)[1]}


def has_unit(call_sign):
    return Unit.objects.filter(call_sign=call_sign).exists()


def test_nothing_is_written_until_it_is_confirmed_and_then_the_files_are_dropped(admin):
    address = upload(admin, units=UNITS)
    preview = read(admin, address)
    assert "Units</th><td>1</td><td>0</td><td>8</td>" in preview
    assert not has_unit("E12")
    for _ in range(2):
        assert "Units: 1 added" in read(admin, address, confirmation(preview))
    assert has_unit("E12")
    assert not UploadFile.objects.exists()


def test_two_clicks_at_once_import_once_and_warn_of_nothing(transactional_db, admin, signed_in):
    address, gate = upload(admin, units=UNITS), Barrier(2, timeout=20)
    posted = confirmation(read(admin, address))

    def click(client):
        try:
            gate.wait()
            return read(client, address, posted)
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        pages = list(pool.map(click, [admin, signed_in("admin")]))
    assert Entry.objects.filter(kind="imported").count() == 1
    assert not any("Nothing was imported" in page for page in pages)


def test_a_county_that_changed_since_the_preview_gets_a_new_preview(admin):
    address = upload(admin, units=f"{UNITS}F1,E13,Engine\n")
    posted = confirmation(read(admin, address))
    add_unit("E13", "7", "Engine")
    preview = read(admin, address, posted)
    assert "Nothing was imported" in preview
    assert "Units to change (1)" in preview
    assert not has_unit("E12")


def test_a_problem_in_one_file_names_its_row_and_holds_back_the_others(admin):
    address = upload(admin, units=UNITS, boxes="box,due_1\n0201,R1\n,<b>R2\n")
    preview = read(admin, address)
    assert re.search(r"boxes.csv</td><td[^>]*>3\b", preview)
    assert 'name="confirm"' not in preview
    read(admin, address, {"confirm": "anything"})
    assert not has_unit("E12")


def test_a_sheet_and_its_columns_can_be_assigned(admin):
    address = upload(admin, trucks="Barn,Truck,type\nF1,E12,Engine\n")
    assert "Say what it holds" in read(admin, address)
    assert "“Barn”" in read(admin, address, {"kind:trucks.csv": "units"})
    chosen = {"column:A:trucks.csv": "station", "column:B:trucks.csv": "call_sign"}
    read(admin, address, confirmation(read(admin, address, chosen)))
    assert Unit.objects.get(call_sign="E12").station.code == "F1"


def test_one_answer_settles_every_box_that_lost_its_zero(admin):
    address = upload(admin, boxes="box,due_1\n101,R2\n701,R2\n")
    assert "Answer 2 questions" in read(admin, address)
    posted = {"question:zeros:box:101": "different", "all:zeros": "same"}
    done = read(admin, address, confirmation(read(admin, address, posted)))
    assert "Boxes: 0 added, 2 changed" in done
    assert Box.objects.count() == 2


def test_an_upload_is_its_owners_alone_and_lasts_a_day(admin, signed_in, clock):
    address = upload(admin, units=UNITS)
    posted = confirmation(read(admin, address))
    add_user("second", "admin")
    assert "someone else's" in read(signed_in("second"), address, posted)
    clock.set("2027-01-13 11:59")
    clear_uploads()
    assert "Preview of the import" in read(admin, address)
    clock.set("2027-01-13 12:00")
    assert "no longer kept" in read(admin, address, posted)
    clear_uploads()
    assert not UploadFile.objects.exists()
    assert not has_unit("E12")


def test_five_uploads_are_kept_and_a_discarded_one_is_not(admin):
    addresses = [upload(admin, units=UNITS) for _ in range(7)]
    read(admin, addresses[-1], {"discard": ""})
    assert Upload.objects.count() == 4


def test_an_oversize_or_empty_upload_is_refused_and_not_kept(admin):
    half = "x" * (10 * 1024 * 1024 + 1)
    assert "<strong>That is more than 20 MB" in send(admin, one=half, two=half).text
    assert "Choose at least one file" in send(admin).text
    assert not Upload.objects.exists()


def test_the_downloaded_county_imports_again_with_nothing_to_change(admin):
    download = admin.get("/setup/export/")
    assert 'filename="test-county-2027-01-12.zip"' in download["Content-Disposition"]
    with ZipFile(io.BytesIO(download.content)) as archive:
        files = [SimpleUploadedFile(name, archive.read(name)) for name in archive.namelist()]
    preview = read(admin, "/setup/import/", {"spreadsheets": files})
    assert "Units</th><td>0</td><td>0</td><td>8</td>" in preview
    assert "There is nothing to import" in preview


def test_each_template_on_the_page_is_recognised_when_it_comes_back(admin):
    addresses = re.findall(r'href="(/setup/templates/.+?)"', read(admin, "/setup/import/"))
    assert len(addresses) == 7
    for address in addresses:
        file = SimpleUploadedFile(address.rpartition("/")[2], admin.get(address).content)
        preview = read(admin, "/setup/import/", {"spreadsheets": [file]})
        assert "How each sheet was read" in preview
        assert "Not recognised" not in preview
        assert "<h2>Problems" not in preview


def test_the_downloaded_zip_can_be_uploaded_as_it_is(admin):
    export = SimpleUploadedFile("county.zip", admin.get("/setup/export/").getvalue())
    page = read(admin, "/setup/import/", {"spreadsheets": [export]})
    assert "county.zip/units.csv" in page
    assert "There is nothing to import" in page


def test_the_preview_warns_above_the_tallies_and_speaks_in_words(admin):
    page = read(admin, upload(admin, units="station,unit,type,capabilities\nF1,B1,Brush,BR"))
    top, rest = page.split("What will change")
    assert "on no next-due list" in top
    assert "on no next-due list" not in rest
    assert "extra capabilities" in rest
