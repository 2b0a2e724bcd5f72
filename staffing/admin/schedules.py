"""Every standing schedule in the county. Each opens on the page that officers use."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from portal.admin_site import Group, site
from staffing.models import Schedule
from staffing.queries.roster import current_roster
from staffing.schedules.queries import standing_schedules
from staffing.schedules.rules.plans import describe_plan


@admin.register(Schedule, site=site)
class ScheduleAdmin(admin.ModelAdmin[Schedule]):
    group = Group.ROSTER

    actions = None
    list_filter = ["unit__agency"]
    list_select_related = ["unit__agency"]
    search_fields = ["unit__call_sign"]
    show_facets = admin.ShowFacets.NEVER

    def get_queryset(self, request: HttpRequest) -> QuerySet[Schedule]:
        roster = current_roster()
        return standing_schedules(roster, timezone.now()).filter(unit_id__in=list(roster.units))

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        roster = current_roster()

        def says(schedule: Schedule) -> str:
            return describe_plan(schedule.plan, roster)

        return ["unit", says, "unit__agency"]

    def has_delete_permission(self, request: HttpRequest, obj: Schedule | None = None) -> bool:
        return False

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        context = {**site.each_context(request), "title": "Add a standing schedule"}
        return render(request, "admin/staffing/choose_agency.html", context)

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        schedule = get_object_or_404(Schedule, pk=object_id if object_id.isdecimal() else 0)
        return redirect("staffing:schedule", schedule.pk)
