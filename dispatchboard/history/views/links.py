from datetime import datetime

from django.urls import reverse


def past_link(moment: datetime, **query: str) -> str:
    """To the microsecond, so that the board includes the change that was made at that moment."""
    return reverse("dispatchboard:past", query={"at": moment.isoformat(), **query})
