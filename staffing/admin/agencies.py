"""Agencies and their stations."""

from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string

from portal.admin_site import Group, site
from portal.journal.admin.facts import Facts
from portal.notices.models import Address
from portal.refusals import Refused
from staffing.admin.people import MembershipInline
from staffing.admin.retiring import RetirableAdmin, refuse_retired_owner, refuse_to_strand
from staffing.models import Agency, Station
from staffing.queries.station_groups import station_group

_LIVE_UNITS = Count("units", filter=Q(units__retired=False))


class MembersInline(MembershipInline):
    verbose_name = "member"
    verbose_name_plural = "Officers and chiefs who report for it"


@admin.register(Agency, site=site)
class AgencyAdmin(RetirableAdmin[Agency]):
    group = Group.ROSTER
    inlines = [MembersInline]
    list_display = ["name", "phone", "units", "expected_to_report", "career"]
    list_filter = ["expected_to_report", "career"]
    ordering = ["name"]
    search_fields = ["name", "phone"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Agency]:
        return super().get_queryset(request).annotate(live_units=_LIVE_UNITS)

    @admin.display(ordering="live_units")
    def units(self, agency: Agency) -> int:
        return int(agency.live_units)  # type: ignore[attr-defined]

    def facts(self, thing: Agency) -> Facts:
        members = thing.memberships.select_related("user").order_by("user__username")
        return {**super().facts(thing), "members": [member.user for member in members]}

    def subject(self, thing: Agency) -> dict[str, int | None]:
        return {"agency_id": thing.pk}

    def vet(self, thing: Agency, stored: Agency | None) -> None:
        if stored:
            refuse_to_strand(thing, stored.units.all())
            refuse_to_strand(thing, stored.stations.all())


@admin.register(Station, site=site)
class StationAdmin(RetirableAdmin[Station]):
    group = Group.ROSTER
    list_display = ["code", "name", "agency", "units"]
    list_filter = ["agency"]
    list_select_related = ["agency"]
    ordering = ["code"]
    search_fields = ["code", "name", "agency__name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Station]:
        return super().get_queryset(request).annotate(live_units=_LIVE_UNITS)

    @admin.display(ordering="live_units")
    def units(self, station: Station) -> int:
        return int(station.live_units)  # type: ignore[attr-defined]

    def get_readonly_fields(self, request: HttpRequest, obj: Station | None = None) -> list[str]:
        return ["copies"] if obj else []

    @admin.display(description="Copies of its alerts go to")
    def copies(self, station: Station) -> str:
        group = station_group(station.pk)
        context = {"group": group, "addresses": Address.objects.filter(group=group)}
        return render_to_string("admin/staffing/station_copies.html", context)

    def subject(self, thing: Station) -> dict[str, int | None]:
        return {"agency_id": thing.agency_id}

    def vet(self, thing: Station, stored: Station | None) -> None:
        if "," in thing.code and (stored is None or stored.code != thing.code):
            raise Refused("Leave out the comma: it parts stations in a due order.", field="code")
        refuse_retired_owner(thing, "agency")
        if stored:
            refuse_to_strand(thing, stored.units.all())
