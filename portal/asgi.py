"""The web application: static files, then streams, then Django."""

import os

import django
from django.conf import settings
from django.core.handlers.asgi import ASGIHandler
from servestatic import ServeStaticASGI

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
django.setup(set_prefix=False)

from portal.journal.live.streams import Streams  # noqa: E402 (needs the apps loaded)

application = ServeStaticASGI(
    Streams(ASGIHandler()),
    root=settings.STATIC_ROOT,
    prefix=settings.STATIC_URL,
    immutable_file_test=r"\.[0-9a-f]{12}\.\w+$",
)
