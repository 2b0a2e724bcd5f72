from datetime import timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from dispatchboard.bulletins.rules.announcements import Timetable
from dispatchboard.bulletins.rules.settings import BulletinSettings
from portal.journal.queries import read_pulse
from staffing.models.county import County, Weekday


def bulletin_settings() -> BulletinSettings:
    return _settings(read_pulse().setup_stamp)


@lru_cache(maxsize=1)
def _settings(setup_stamp: str) -> BulletinSettings:
    county = County.objects.get()
    return BulletinSettings(
        Timetable(
            ZoneInfo(county.time_zone),
            Weekday.values.index(county.announcement_day),
            county.announcements_due,
            county.announcements_read,
        ),
        timedelta(minutes=county.command_notice_minutes),
        timedelta(minutes=county.station_copy_minutes),
    )
