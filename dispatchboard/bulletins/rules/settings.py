from dataclasses import dataclass
from datetime import timedelta

from dispatchboard.bulletins.rules.announcements import Timetable


@dataclass(frozen=True, slots=True)
class BulletinSettings:
    timetable: Timetable
    command_notice_lasts: timedelta
    station_copy_lasts: timedelta
