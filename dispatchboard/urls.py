from django.urls import path

from dispatchboard.board.views import lines, lookup, screens

app_name = "dispatchboard"

urlpatterns = [
    path("", screens.console, name="console"),
    path("stream/", screens.console_stream, name="console_stream"),
    path("next-due/", lookup.lookup, name="lookup"),
    path("line/", lines.line, name="line"),
    path("wall/", screens.wall, name="wall"),
    path("wall/stream/", screens.wall_stream, name="wall_stream"),
]
