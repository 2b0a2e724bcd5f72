"""NextDue's Django admin: one sign-in page for everyone, and an index in the firehouse's terms."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.db.models import TextChoices
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.decorators import method_decorator

from portal.accounts.access import actor_for
from portal.accounts.roles import Can


class Group(TextChoices):
    """The index's headings, in order, each with a line of help. A model admin names its `group`."""

    COUNTY = "County", "Shifts, time zone, and the kinds of unit that you run."
    ROSTER = "Roster", "Start here: agencies, then their stations, then the units in each."
    RUN_CARDS = "Run cards", "Which stations are due in each box, and in what order."
    DISPATCH = "Dispatch", "Who is alerted for each call, and what happens when nobody responds."
    PEOPLE = "People", "Who may sign in, in what role and for which agencies."
    HISTORY = "History", "Who said what, and when. It cannot be changed."


class NextDueAdmin(admin.AdminSite):
    site_title = "NextDue"
    index_title = "Admin"

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        registered = list(self._registry)
        pages = [page for app in super().get_app_list(request) for page in app["models"]]
        pages.sort(key=lambda page: registered.index(page["model"]))
        return [
            {
                "name": group.value,
                "help": group.label,
                "models": [page for page in pages if self._group_of(page) is group],
            }
            for group in Group
        ]

    def _group_of(self, page: dict[str, Any]) -> Group:
        return Group(getattr(self.get_model_admin(page["model"]), "group", Group.COUNTY))

    def app_index(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return redirect("admin:index")

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not request.user.is_authenticated:
            return redirect_to_login(request.GET.get("next", reverse("admin:index")))
        # The sign-in page would send someone who is signed in straight back here.
        actor_for(request).require(Can.ADMINISTER)
        return redirect("admin:index")

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("account_logout")

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("account_change_password")


site = NextDueAdmin()
