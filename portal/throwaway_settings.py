"""Settings that leave the county's own behind: a database in memory, and no way to send."""

import atexit
import os
import shutil
import tempfile

from portal.environment import is_a_setting

for _name in list(filter(is_a_setting, os.environ)):
    del os.environ[_name]
os.environ["NEXTDUE_DATA_DIR"] = tempfile.mkdtemp(prefix="nextdue-throwaway-")
atexit.register(shutil.rmtree, os.environ["NEXTDUE_DATA_DIR"], ignore_errors=True)

from portal.settings import *  # noqa: E402, F403

DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}}
SEND_NOTICES = False
EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
