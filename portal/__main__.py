"""The `nextdue` command."""

import gc
import os
import sys

from django.core.management import execute_from_command_line

from portal.refusals import Refused

THROWAWAY_SETTINGS = "portal.throwaway_settings"


def main() -> None:
    gc.set_threshold(20_000)  # at Python's own 700, a fifth of starting up goes on collecting
    # Merely reading the usual settings would create the county's data folder.
    if sys.argv[1:2] == ["drill"] and "--county" not in sys.argv:
        os.environ["DJANGO_SETTINGS_MODULE"] = THROWAWAY_SETTINGS
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
    try:
        execute_from_command_line(["nextdue", *sys.argv[1:]])
    except Refused as refusal:  # as when the settings are unsafe
        sys.exit(refusal.message)


if __name__ == "__main__":
    main()
