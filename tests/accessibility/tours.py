"""Walks through every page with the test client. Each yields the answers that axe should see."""

import re

import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.template.loader import get_template
from django.test import Client
from django.utils import timezone

from dispatchboard.coverage.actions.move_ups import request_move_up
from dispatchboard.models import Box, MoveUp
from portal.accounts.first_admin import first_admin_path
from portal.accounts.models import User
from portal.accounts.resets.links import path_for
from portal.journal.models import Entry
from portal.notices.links import acknowledgement_path
from portal.notices.models import Address, Recipient
from staffing import tasks
from staffing.models import Alias
from tests.calls import mark, start, use_rules
from tests.county import PASSWORD, SYSTEM, add_user, at, keep_setup, staff, station, unit
from tests.dispatchboard.drills.samples import ON_THE_COUNTY
from tests.dispatchboard.setup.test_importing import confirmation
from tests.dispatchboard.setup.test_invitations import LINK
from tests.portal.accounts.visits import enrol, try_password
from tests.portal.notices.outbox import give_email, tell
from tests.staffing.pages.phone import Page
from tests.staffing.schedules.shorthand import schedule


def each(client, prefix, paths):
    for path in paths.split():
        response = client.get(prefix + path.removeprefix("."), follow=True)
        assert response.status_code == 200, prefix + path
        yield response


def under_way():
    """A crew, a call and a move-up, so that pages have something to show. Returns the call's id."""
    use_rules("augusta")
    keep_setup()
    staff("MDC100", "until 1800")
    staff("MDC101", "until 1800")
    call_id = start()
    request_move_up(
        by=SYSTEM, unit_id=unit("101").id, station_id=station("R2").pk, now=timezone.now()
    )
    return call_id


def errors(signed_in):
    officer = signed_in("officer")
    yield officer.get("/", headers={"host": "other.invalid"})
    yield officer.get("/board/")
    yield Client(enforce_csrf_checks=True).post("/accounts/login/")
    yield officer.get("/nowhere/")
    # OpenID Connect's routes exist only where a provider is set up, so this page is drawn here.
    turned_away = get_template("account/not_signed_in.html")
    response = HttpResponse(
        turned_away.render({"why": "No match."}, Client().get("/").wsgi_request)
    )
    response.templates = [turned_away]
    yield response
    asked = {"email": "nobody@example.org"}
    answers = [Client().post("/accounts/password/forgotten/", asked) for _ in range(6)]
    yield from (answers[0], answers[-1])

    officer.raise_request_exception = False
    for fault, method in [
        (RuntimeError, officer.get),
        (OperationalError, officer.get),
        (OperationalError, officer.post),
    ]:

        def fail(*query, fault=fault):
            raise fault

        with connection.execute_wrapper(fail):
            response = method("/staffing/", {"typed": "something"})
        yield response


def accounts(signed_in):
    stranger, officer, admin = Client(), signed_in("officer"), signed_in("admin")
    yield try_password("officer", "typo")
    yield stranger.post(path_for(User.objects.get(username="chief")), {"new_password1": "x"})
    yield stranger.get("/accounts/join/?key=cut-short")
    yield officer.post("/accounts/password/change/")
    yield officer.post("/accounts/confirm/", {"password": "typo"})
    officer.post("/accounts/confirm/", {"password": PASSWORD})
    yield officer.post("/accounts/two-step/on/", {"code": "typo"})
    enrol(officer)
    yield from each(officer, "/accounts/", "logout/")
    yield from each(officer, "/accounts/two-step/", ". confirm/ off/ recovery/ recovery/new/")
    yield try_password("officer").client.post("/accounts/two-step/code/", {"code": "typo"})

    yield from each(admin, "/accounts/", "security/")
    wall = User.objects.get(username="wall")
    yield (made := admin.post(f"/accounts/security/{wall.pk}/link/"))
    yield stranger.get(made.context["link"])

    User.objects.filter(username="admin").update(is_active=False)
    yield try_password("admin")
    yield stranger.post(first_admin_path(), {"username": "first"})


def officers(signed_in):
    under_way()
    officer, ambulance = signed_in("officer"), unit("100")
    agency = f"/staffing/agencies/{ambulance.agency_id}/"
    new_schedule = f"/staffing/units/{ambulance.id}/schedules/new/"
    yield from each(officer, "/staffing/", f". units/{ambulance.id}/")
    form = Page.open(signed_in("supervisor"), agency).form("shift")
    yield form.client.post(agency, form.row("101", hours="6-6").data)
    yield officer.post(new_schedule, {"hours": "typo"})
    added = schedule("MDC100")
    yield from each(officer, "", f"{agency}schedules/ /staffing/schedules/{added.pk}/")
    yield from each(officer, "/board/", "reports/ copies/")
    yield signed_in(add_user("newcomer", "officer").username).get("/staffing/")


def notices(signed_in):
    officer = signed_in("officer")
    give_email("officer")
    copy = tell("officer", needs_acknowledgement=True).recipients.get()
    yield from each(officer, "/notices/", ".")
    yield Client().get(acknowledgement_path(copy))
    yield officer.post("/notices/addresses/", {"channel": "email", "target": "typo"})
    address = Address.objects.first()
    yield officer.post(f"/notices/addresses/{address.pk}/", {"do": "test"}, follow=True)

    with time_machine.travel(at("17:30"), tick=False):
        tasks.reminders()
        link = Recipient.objects.filter(user__username="officer").latest("pk").private_link
        reminder = Client().get(link)
    yield reminder
    yield Client().get("/staffing/reminder/?key=cut-short")


def console(signed_in):
    call_id, supervisor = under_way(), signed_in("supervisor")
    User.objects.filter(username="chief").update(is_command_staff=True)
    supervisor.post("/board/command-staff/", {"matter": "Weather update", "text": "Ice tonight."})
    supervisor.post("/board/announcements/", {"text": "Pancake breakfast on Saturday."})
    supervisor.post(f"/board/move-ups/{MoveUp.objects.get().pk}/accept/")
    yield from each(supervisor, "/board/", f"?box=0101 calls/ calls/{call_id}/ system-test/")
    yield supervisor.post("/board/announcements/")
    yield supervisor.post("/board/command-staff/")
    yield from each(signed_in("wall"), "/board/", "wall/")
    staff("MDC200", "until 1800")
    turned_back = start()
    mark("200", "responding", turned_back)
    mark("200", "clear")
    mark("100", "declined")
    yield (troubled := supervisor.get(f"/board/calls/{call_id}/"))
    assert "before its prompt" in troubled.text
    assert "turned back" in troubled.text


def supervision(signed_in):
    call_id, supervisor = under_way(), signed_in("supervisor")
    yield from each(supervisor, "/board/", f"past/ journal/?from_time=x calls/{call_id}/record/")
    yield from each(supervisor, "/board/", "errors/ rules/ move-ups/ sheet/")
    yield from each(supervisor, "/board/coverage/", f". ?view=table areas/{station('R1').pk}/")
    yield supervisor.post("/board/drill/", {"drill": ON_THE_COUNTY})
    yield supervisor.post("/board/drill/", {"drill": "typo"})
    yield from each(supervisor, "/api/v1/", "docs")


def setup(signed_in):
    admin = signed_in("admin")
    yield from each(admin, "/setup/", ". check/ rules/")
    yield admin.post("/setup/county/")
    yield admin.post("/setup/import/")
    for rows in ("07,E13,Submarine\n,,Engine", "F1,E12,Engine"):
        file = SimpleUploadedFile("units.csv", f"station,unit,type\n{rows}".encode())
        address = admin.post("/setup/import/", {"spreadsheets": file}).url
        yield (preview := admin.get(address))
    yield admin.post(address, confirmation(preview.text), follow=True)
    admin.post("/setup/people/", {"name": "Night Dispatcher", "role": "dispatcher"})
    yield (people := admin.post("/setup/people/"))
    yield Client().post(re.search(LINK, people.text)[0])


def admin_site(signed_in):
    under_way()
    admin, officer = signed_in("admin"), User.objects.get(username="officer")
    entry, alias = Entry.objects.latest("pk"), Alias.objects.get(name="Wagon 1107")
    yield from each(admin, "/admin/", f". journal/entry/ journal/entry/{entry.pk}/change/")
    yield from each(
        admin,
        "/admin/staffing/",
        f"unit/ agency/{unit('100').agency_id}/change/ station/{station('R1').pk}/change/ "
        f"sharedcrew/add/ schedule/add/ alias/{alias.pk}/delete/",
    )
    chosen = {"action": "retire", "_selected_action": [unit("200").id, unit("100").id]}
    yield admin.post("/admin/staffing/unit/", chosen, follow=True)
    yield admin.post("/admin/staffing/unit/add/")
    yield from each(
        admin,
        "/admin/dispatchboard/",
        f"box/ box/{Box.objects.first().pk}/change/ calltype/add/ dispatchrules/",
    )
    removal = {"station": station("R2").pk, "how": "remove"}
    yield admin.post("/admin/dispatchboard/box/change-station/", removal)
    yield admin.post(f"/admin/accounts/user/{officer.pk}/password/")
    yield admin.post("/admin/api/token/add/", {"name": "CAD", "role": "dispatcher"})
