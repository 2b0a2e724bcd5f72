"""What shared addresses can belong to. Higher apps add theirs in `settings.NOTICE_GROUPS`."""

from django.conf import settings
from django.utils.module_loading import import_string

COMMAND_STAFF = "command-staff"


def group_choices() -> list[tuple[str, str]]:
    added = (choice for path in settings.NOTICE_GROUPS for choice in import_string(path)())
    return [(COMMAND_STAFF, "Command staff"), *added]
