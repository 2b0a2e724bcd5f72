from django.urls import path

from dispatchboard.coverage.views import move_ups

urlpatterns = [
    path("", move_ups.choose, name="choose_move_up"),
    path("ask/<int:unit_id>/<int:station_id>/", move_ups.ask, name="ask_move_up"),
    path("<int:move_up_id>/<slug:step>/", move_ups.act, name="move_up"),
    path("<int:move_up_id>/agencies/<int:agency_id>/", move_ups.tap, name="move_up_tap"),
]
