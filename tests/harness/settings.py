"""Settings for a process that a test starts: the test's database, queue and frozen clock."""

import gc
import os
from datetime import datetime

from django.utils import timezone

from portal.settings import *  # noqa: F403
from portal.settings import (
    CELERY_BROKER_TRANSPORT_OPTIONS,
    DATA_DIR,
    DATABASES,
    REDIS_URL,
    STORAGES,
)
from tests.harness.lag import LAG_SECONDS, lag_this_process

gc.set_threshold(20_000)  # as the `nextdue` command does

DATABASES["default"]["NAME"] = os.environ["TEST_DATABASE"]
if REDIS_URL:
    CELERY_BROKER_TRANSPORT_OPTIONS["global_keyprefix"] = os.environ["TEST_REDIS_PREFIX"]

STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

timezone.now = lambda: datetime.fromisoformat((DATA_DIR / "clock").read_text())

if LAG_SECONDS:
    lag_this_process()
