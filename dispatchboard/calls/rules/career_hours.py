import re
from datetime import time

from portal.refusals import Refused

# A spreadsheet drops the zero from 0600, and adds seconds to 6:00.
_TIME = re.compile(r"([01]?[0-9]|2[0-3]):?([0-5][0-9])(?::00)?")


def read_time_of_day(text: str) -> time:
    if text in ("2400", "24:00", "0"):
        return time()
    if not (match := _TIME.fullmatch(text)):
        raise Refused("That is not a time of day. Type it in 24-hour form, like 0600.")
    return time(int(match[1]), int(match[2]))
