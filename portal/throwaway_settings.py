"""Settings that leave the county's own behind: a database in memory, and no way to send."""

import atexit
import os
import shutil
import tempfile

for _name in list(os.environ):
    if _name.startswith("NEXTDUE_") or _name in ("DATABASE_URL", "REDIS_URL"):
        del os.environ[_name]
os.environ["NEXTDUE_DATA_DIR"] = tempfile.mkdtemp(prefix="nextdue-throwaway-")
atexit.register(shutil.rmtree, os.environ["NEXTDUE_DATA_DIR"], ignore_errors=True)

from portal.settings import *  # noqa: E402, F403

DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}}
SEND_NOTICES = False
EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
