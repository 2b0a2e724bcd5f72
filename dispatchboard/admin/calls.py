"""Calls and their logs, read-only."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from dispatchboard.calls.queries.calls import TERMS
from dispatchboard.calls.rules.restating import restate
from dispatchboard.models import Call, LogEntry
from portal.admin_site import site
from portal.journal.admin.history import HistoryAdmin


class LogInline(admin.TabularInline[LogEntry, Call]):
    model = LogEntry
    fields = ["made_at", "made_by", "route", "text", "cautions", "undone"]
    readonly_fields = ["undone"]
    ordering = ["pk"]
    verbose_name_plural = "log"

    def get_queryset(self, request: HttpRequest) -> QuerySet[LogEntry]:
        return super().get_queryset(request).select_related("undone_by")

    def undone(self, entry: LogEntry) -> str:
        return f"Undone by {entry.undone_by.made_by}" if hasattr(entry, "undone_by") else ""


@admin.register(Call, site=site)
class CallAdmin(HistoryAdmin[Call]):
    inlines = [LogInline]
    fields = ["opened_at", "closed_at", "call_type", "box", "rules"]
    readonly_fields = ["rules"]
    list_display = ["__str__", "opened_at", "closed_at", "call_type", "box"]
    list_filter = ["opened_at", "call_type"]
    list_select_related = ["call_type", "box"]
    search_fields = ["=id", "box__number", "call_type__name", "log__text"]

    @admin.display(description="The rules that it ran under")
    def rules(self, call: Call) -> str:
        topics = restate(TERMS.validate_python(call.terms).policy)
        return "\n".join(f"{rule.subject}: {rule.text}" for one in topics for rule in one.rules)
