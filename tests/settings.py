"""The product's settings in a throwaway data folder. `DATABASE_URL` and `REDIS_URL` apply."""

import atexit
import gc
import os
import shutil
import tempfile

gc.set_threshold(20_000)  # as the `nextdue` command does

_folder = tempfile.mkdtemp(prefix="nextdue-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["NEXTDUE_DATA_DIR"] = _folder
# A developer's own mail server and text gateway must never hear from a test.
for _name in ("EMAIL_URL", "EMAIL_FROM", "TEXT_URL", "SEND_NOTICES"):
    os.environ.pop(f"NEXTDUE_{_name}", None)
os.environ["NEXTDUE_URL"] = "http://localhost"

from portal.settings import *  # noqa: E402, F403
from portal.settings import CELERY_BROKER_TRANSPORT_OPTIONS, DATABASES, STORAGES  # noqa: E402

if os.environ.get("REDIS_URL"):
    CELERY_BROKER_TRANSPORT_OPTIONS["global_keyprefix"] = f"{_folder.rpartition('/')[2]}:"

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"nextdue_test_{os.getpid()}"}

STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
