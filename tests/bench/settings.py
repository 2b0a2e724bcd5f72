"""The product's own settings, with one more route: the floor."""

from portal.settings import *  # noqa: F403
from portal.settings import CELERY_BROKER_TRANSPORT_OPTIONS, DATA_DIR, REDIS_URL

ROOT_URLCONF = "tests.bench.urls"
if REDIS_URL:
    CELERY_BROKER_TRANSPORT_OPTIONS["global_keyprefix"] = f"{DATA_DIR.parent.name}:"
