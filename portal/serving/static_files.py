"""The static files that the web process serves."""

import hashlib
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command
from servestatic.storage import CompressedManifestStaticFilesStorage

# Our libraries ship far more than the pages use, and each file would be hashed and compressed.
_UNUSED = [
    "bootstrap/js/*",
    "bootstrap/css/bootstrap-*",
    "bootstrap/css/bootstrap.css*",
    "bootstrap/css/bootstrap.rtl.*",
    "django_htmx/ext/*",
    "django_htmx/*-4.*",
    "django_htmx/htmx-2.js",
]


class Storage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    """A page names twenty files, and their addresses hold for as long as the process runs."""

    @cached_property
    def url(self) -> Callable[[str], str]:
        return cache(super().url)


def collect_static() -> None:
    """Does nothing if the sources are as they were last time."""
    marker = Path(settings.DATA_DIR, "static-collected")
    fingerprint = _fingerprint()
    if (
        Path(settings.STATIC_ROOT).is_dir()
        and marker.exists()
        and marker.read_text() == fingerprint
    ):
        return
    marker.unlink(missing_ok=True)
    # Clear first: collectstatic would keep a copy that is newer than its changed source.
    call_command(
        "collectstatic", interactive=False, clear=True, ignore_patterns=_UNUSED, verbosity=0
    )
    marker.write_text(fingerprint)


def _fingerprint() -> str:
    digest = hashlib.sha256()
    found = (pair for finder in get_finders() for pair in finder.list(_UNUSED))
    for path in sorted(storage.path(name) for name, storage in found):
        digest.update(path.encode() + Path(path).read_bytes())
    return digest.hexdigest()
