"""What was said and done, to read and search."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.formats import date_format
from django.utils.timezone import localtime

from portal.admin_site import site
from portal.journal.admin.history import HistoryAdmin
from portal.journal.models import Entry
from staffing.models import Agency, Outage, Relief, Report, ShiftRecord, Submission


class AgencyFilter(admin.SimpleListFilter):
    title = "agency"
    parameter_name = "agency_id"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(str(agency.pk), agency.name) for agency in Agency.objects.all()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Entry]) -> QuerySet[Entry]:
        chosen = self.value()
        if chosen and not chosen.isdecimal():
            raise IncorrectLookupParameters
        return queryset.filter(agency_id=int(chosen)) if chosen else queryset


@admin.register(Entry, site=site)
class JournalAdmin(HistoryAdmin[Entry]):
    fields = ["made_at", "made_by", "route", "on_behalf_of", "text"]
    list_display = ["made_at", "who", "text"]
    list_filter = ["made_at", "route", AgencyFilter]
    ordering = ["-made_at", "-pk"]
    search_fields = ["text", "made_by", "on_behalf_of"]

    def who(self, entry: Entry) -> str:
        caller = f" for {entry.on_behalf_of}" if entry.on_behalf_of else ""
        return f"{entry.made_by}{caller} ({entry.get_route_display().lower()})"


@admin.register(Submission, site=site)
class SubmissionAdmin(HistoryAdmin[Submission]):
    fields = ["made_at", "agency", "made_by", "route", "on_behalf_of", "summary", "cautions"]
    list_display = ["made_at", "agency", "made_by", "route", "summary"]
    list_filter = ["made_at", "route", "agency"]
    list_select_related = ["agency"]
    search_fields = ["summary", "made_by", "on_behalf_of"]


@admin.register(Report, site=site)
class ReportAdmin(HistoryAdmin[Report]):
    exclude = ["closed_at", "schedule_revision"]
    list_display = ["made_at", "unit", "staffed", "level", "starts", "ends", "cut_short_to"]
    list_filter = ["ends", "staffed", "level", "unit__agency"]
    list_select_related = ["unit", "level"]
    readonly_fields = ["cut_short_to"]
    search_fields = ["unit__call_sign", "submission__made_by"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Report]:
        return super().get_queryset(request).prefetch_related("cuts")

    def cut_short_to(self, report: Report) -> str:
        ends = min((cut.ends for cut in report.cuts.all()), default=None)
        return date_format(localtime(ends), "DATETIME_FORMAT") if ends else "-"


@admin.register(Outage, site=site)
class OutageAdmin(HistoryAdmin[Outage]):
    list_display = ["unit", "reason", "starts", "ends"]
    list_filter = ["starts", "unit__agency"]
    list_select_related = ["unit"]
    search_fields = ["unit__call_sign", "reason"]


@admin.register(Relief, site=site)
class ReliefAdmin(HistoryAdmin[Relief]):
    list_display = ["shared_crew", "crews", "starts", "ends"]
    list_filter = ["ends", "submission__agency"]
    list_select_related = ["shared_crew__station"]
    search_fields = [
        "shared_crew__name",
        "shared_crew__station__name",
        "shared_crew__station__code",
    ]


@admin.register(ShiftRecord, site=site)
class ShiftRecordAdmin(HistoryAdmin[ShiftRecord]):
    list_display = ["starts", "agency", "outcome", "reported_at", "expected"]
    list_filter = ["starts", "outcome", "agency"]
    list_select_related = ["agency"]
    search_fields = ["agency__name"]
