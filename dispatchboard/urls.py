from django.urls import include, path

from dispatchboard.board.views import changes, lines, lookup, screens
from dispatchboard.calls.views import officer, rules
from dispatchboard.drills.views import drill

app_name = "dispatchboard"

urlpatterns = [
    path("", screens.console, name="console"),
    path("stream/", screens.console_stream, name="console_stream"),
    path("next-due/", lookup.lookup, name="lookup"),
    path("changes/<int:submission_id>/seen/", changes.seen, name="seen"),
    path("line/", lines.line, name="line"),
    path("drill/", drill, name="drill"),
    path("", include("dispatchboard.history.urls")),  # before calls, whose actions match any word
    path("", include("dispatchboard.calls.urls")),
    path("", include("dispatchboard.bulletins.urls")),
    path("move-ups/", include("dispatchboard.coverage.move_ups_urls")),
    path("", include("dispatchboard.coverage.outlook_urls")),
    path("reports/", include("dispatchboard.reports.urls")),
    path("rules/", rules.rules, name="rules"),
    path("agencies/<int:agency_id>/tap/", officer.tap, name="officer_tap"),
    path("wall/", screens.wall, name="wall"),
    path("wall/stream/", screens.wall_stream, name="wall_stream"),
]
