from django.urls import path

from staffing.reminders.views import reminder
from staffing.schedules import views as schedules
from staffing.views import agency, sending, status, unit

app_name = "staffing"

urlpatterns = [
    path("", agency.home, name="home"),
    path("agencies/<int:agency_id>/", agency.agency, name="agency"),
    path("agencies/<int:agency_id>/preview/", sending.preview, name="preview"),
    path("agencies/<int:agency_id>/status/", status.status, name="status"),
    path("units/<int:unit_id>/", unit.unit, name="unit"),
    path("agencies/<int:agency_id>/schedules/", schedules.schedules, name="schedules"),
    path("units/<int:unit_id>/schedules/new/", schedules.add, name="add_schedule"),
    path("schedules/<int:schedule_id>/", schedules.schedule, name="schedule"),
    path("reminder/", reminder, name="reminder"),
]
