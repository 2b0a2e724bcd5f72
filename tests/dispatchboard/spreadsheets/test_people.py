import pytest

from portal.accounts.models import User
from tests.dispatchboard.spreadsheets.samples import exported, load, problems

pytestmark = pytest.mark.django_db

PEOPLE = """\
Full Name,E-mail Address,Role,Department,Command Staff
Mill Captain,Captain@Mill.example,,Mill Fire; 7,
Ridge Captain,captain@ridge.example,CHIEF,,x
"""


@pytest.fixture
def admin():
    admin = User(username="boss", email="boss@county.example", role="admin")
    admin.set_password("a long enough phrase")
    admin.save()
    return admin


def test_people_are_made_ready_to_invite_and_found_again_by_email():
    load(people=PEOPLE, stations="station,agency\n1,Mill Fire\n7,Ridge Rescue")
    mill, ridge = User.objects.all()
    assert (mill.username, mill.email, mill.role) == ("captain", "captain@mill.example", "officer")
    assert (ridge.username, ridge.role, ridge.is_command_staff) == ("captain2", "chief", True)
    assert {str(one.agency) for one in mill.memberships.all()} == {"Mill Fire", "Ridge Rescue"}
    assert not mill.has_usable_password()
    assert not load(people=PEOPLE).has_work


def test_first_and_last_names_are_joined_and_half_a_name_replaces_none():
    people = "Last Name,First Name,Email\nCaptain,Mill,a@mill.example\nChief,,b@mill.example"
    load(people=people)
    assert not load(people=people).has_work
    load(people="surname,email,role\nCaptain,a@mill.example,chief")
    assert [one.name for one in User.objects.all()] == ["Mill Captain", "Chief"]


def test_a_password_is_neither_changed_nor_exported(admin):
    load(people="email,name\nBOSS@county.example,County Admin")
    assert User.objects.get().password == admin.password
    assert exported()["people"].decode().splitlines() == [
        "name,email,username,role,agencies,command_staff,active",
        "County Admin,boss@county.example,boss,admin,,no,yes",
    ]


@pytest.mark.parametrize(
    ("people", "cause"),
    [
        ("username,role\nboss,chief", "last admin"),
        ("username,active\nboss,no", "last admin"),
        ("username,role\nboss,chief\nuninvited,admin", "last admin"),
        ("name,email\nCaptain,nowhere", "valid email"),
        (f"first name,surname,email\n{'A' * 50},{'B' * 50},a@mill.example", "101 characters"),
        ("name,email\nCaptain,", "no email and no username"),
        ("email,role\nnew@mill.example,chief", "has no name"),
        ("username,email\nother,boss@county.example", "already belongs to boss"),
        ("username,role\nother,king", "Write officer, chief"),
        ("username,agencies\nother,Mil Fire", "There is no agency “Mil Fire”"),
    ],
)
def test_a_row_that_would_hurt_is_refused(admin, people, cause):
    [problem] = problems(people=people)
    assert cause in problem
    assert User.objects.get().is_staff
