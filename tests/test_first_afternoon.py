"""From an empty install to an invited officer's first report, with no terminal."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from xlsxwriter import Workbook

from portal.accounts.first_admin import first_admin_path
from staffing.models import Unit
from tests.county import PASSWORD
from tests.harness.browser import assert_accessible

MESSY = {
    "Read me": [["Kept by the training officer."]],
    "Apparatus": [
        ["Invented County apparatus list"],
        [],
        [" COMPANY", "Call Sign ", "What it is", "Department"],
        [901.0, " 100", "ambulance", "Ridge Rescue"],
        [],
        ["902", "E21 ", "ENGINE", "Mill Fire"],
    ],
    "Run cards": [
        ["Box Area", "1st Due", "2nd Due"],
        ["0101", 901.0, 902.0],
        [101, "901", "902"],
        *([f"B{number}", 902, 901] for number in range(1, 700)),
    ],
}


@pytest.fixture
def county(db, clock):
    """In place of the test county: nothing but what a new install holds."""


@pytest.fixture
def workbook(tmp_path):
    with Workbook(tmp_path / "county.xlsx") as book:
        for name, rows in MESSY.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return tmp_path / "county.xlsx"


def press(page, name, role="button"):
    """Each page is checked as it is left, so with everything filled in."""
    assert_accessible(page)
    page.get_by_role(role, name=name, exact=True).click()
    page.wait_for_load_state()


def choose_password(page):
    for field in page.get_by_label("Password").all():
        field.fill(PASSWORD)


def test_a_county_goes_live_from_a_messy_workbook(open_page, workbook):
    admin = open_page(
        None,
        first_admin_path(),
        timezone_id="America/Chicago",
        permissions=["clipboard-read", "clipboard-write"],
    )
    admin.get_by_label("Username").fill("admin")
    choose_password(admin)
    press(admin, "Create the account and sign in")
    expect(admin.get_by_text("0 of 8 done")).to_be_visible()

    press(admin, "Set the county name", "link")
    admin.get_by_label("County name").fill("Invented County")
    admin.get_by_role("button", name="Use this computer's zone").click()
    admin.get_by_label("Phone number").fill("540-555-0100")
    press(admin, "Save and continue")
    expect(admin.get_by_text("America/Chicago")).to_be_visible()

    press(admin, "Choose the rules", "link")
    admin.get_by_label("Fauquier").check()
    press(admin, "Use these rules")

    press(admin, "Import the roster", "link")
    chooser, huge = admin.get_by_label("Spreadsheets"), workbook.with_name("huge.csv")
    huge.write_bytes(bytes(20 * 1024 * 1024 + 1))
    chooser.set_input_files(huge)
    assert "more than 20 MB" in chooser.evaluate("field => field.validationMessage")
    chooser.set_input_files(workbook)
    press(admin, "Preview")
    admin.get_by_label("Yes, 101 is box 0101").check()
    admin.get_by_role("link", name="Say what they hold").click()
    admin.get_by_label("What it is").select_option("type")
    press(admin, "Update the preview")
    expect(admin.get_by_role("row", name="Boxes 700 0 0")).to_be_visible()
    expect(admin.get_by_text("being left out")).to_be_hidden()
    assert not Unit.objects.exists()
    press(admin, "Import")
    press(admin, "Back to the checklist", "link")
    expect(admin.get_by_text("2 units at 2 stations, in 2 agencies")).to_be_visible()

    press(admin, "Invite people", "link")
    admin.get_by_label("Name").fill("Duty Officer")
    admin.get_by_label("Ridge Rescue").check()
    press(admin, "Add and invite")
    press(admin, "Copy link")
    expect(admin.get_by_role("button", name="Copied")).to_be_visible()
    link = urlsplit(admin.evaluate("navigator.clipboard.readText()"))

    admin.goto("/")
    admin.keyboard.type("/0101")
    transport = admin.locator("#due-transport")
    expect(transport).to_contain_text("not reported", ignore_case=True)

    phone = open_page(None, f"{link.path}?{link.query}", width=390, height=844)
    choose_password(phone)
    press(phone, "Join and sign in")
    phone.get_by_role("group", name="Ambulance 100").get_by_label("Medic", exact=True).click()
    phone.locator("#shift").get_by_role("button", name="Send to the ECC").click()
    expect(transport.locator(".first")).to_contain_text("Medic 100")

    admin.goto("/setup/")
    expect(admin.get_by_text("8 of 8 done")).to_be_visible()
