"""The web application: static files, then the size limit, streams, and Django."""

import os

import django
from django.conf import settings
from servestatic import ServeStaticASGI

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
django.setup(set_prefix=False)

from portal.body_limit import BodyLimit  # noqa: E402 (needs the apps loaded)
from portal.journal.live.streams import Streams  # noqa: E402
from portal.serving.handler import ThreadedHandler  # noqa: E402

application = ServeStaticASGI(
    BodyLimit(Streams(ThreadedHandler())),
    root=settings.STATIC_ROOT,
    prefix=settings.STATIC_URL,
    immutable_file_test=r"\.[0-9a-f]{12}\.\w+$",
)
