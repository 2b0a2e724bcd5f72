from django.urls import path

from dispatchboard.bulletins.views import announcements, command_staff, copies, system_tests

urlpatterns = [
    path("command-staff/", command_staff.page, name="command_staff"),
    path(
        "command-staff/<int:recipient_id>/<slug:route>/",
        command_staff.acknowledge,
        name="acknowledge_for",
    ),
    path("announcements/", announcements.page, name="announcements"),
    path("announcements/<int:announcement_id>/rule/", announcements.rule, name="rule_on"),
    path("announcements/<int:announcement_id>/read/", announcements.mark_read, name="mark_read"),
    path("announcements/<int:announcement_id>/withdraw/", announcements.withdraw, name="withdraw"),
    path("system-test/", system_tests.page, name="system_test"),
    path("copies/", copies.page, name="copies"),
]
