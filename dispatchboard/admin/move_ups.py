from django.contrib import admin

from dispatchboard.models import MoveUp
from portal.admin_site import site
from portal.journal.admin.history import HistoryAdmin


@admin.register(MoveUp, site=site)
class MoveUpAdmin(HistoryAdmin[MoveUp]):
    fields = ["unit", "station", "made_at", "made_by", "route", "starts", "ends", "outcome"]
    list_display = ["__str__", "made_at", "made_by", "starts", "ends", "outcome"]
    list_filter = ["made_at"]
    list_select_related = ["unit", "station"]
    search_fields = ["unit__call_sign", "station__code", "station__name", "made_by"]
