"""`python -m tests.bench.fill SCALE [history]` fills an empty database and prints its sessions."""

import json
import sys
from datetime import timedelta

import django
from django.core.management import call_command
from django.utils import timezone

django.setup()

from tests.bench import county, history  # noqa: E402

call_command("migrate", verbosity=0)
county.build(int(sys.argv[1]), history.first_day(timezone.now()) - timedelta(hours=1))
if "history" in sys.argv:
    history.add_history(timezone.now())
print(json.dumps(county.open_for_business(timezone.now())))
