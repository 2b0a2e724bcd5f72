from portal.journal.models import Pulse


def read_pulse() -> Pulse:
    """Read this before the data that it vouches for, never after."""
    return Pulse.objects.get_or_create(pk=1)[0]
