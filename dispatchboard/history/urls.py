from django.urls import path

from dispatchboard.history.views import journal, past, record

urlpatterns = [
    path("past/", past.past, name="past"),
    path("journal/", journal.journal, name="journal"),
    path("calls/<int:call_id>/record/", record.record, name="call_record"),
]
