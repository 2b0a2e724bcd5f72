from django.urls import path

from dispatchboard.calls.views import lists, running, starting

urlpatterns = [
    path("calls/", lists.calls, name="calls"),
    path("calls/new/", starting.new_call, name="new_call"),
    path("calls/<int:call_id>/", running.call_page, name="call"),
    path("calls/<int:call_id>/alert/", starting.call_alert, name="call_alert"),
    path("calls/<int:call_id>/<slug:action>/", running.act, name="act"),
    path("units/<int:unit_id>/<str:mark>/", running.mark_off_call, name="mark_off_call"),
    path("log/<int:entry_id>/undo/", running.undo_entry, name="undo"),
    path("errors/", lists.errors, name="errors"),
    path("errors/<int:error_id>/", lists.review, name="review"),
]
