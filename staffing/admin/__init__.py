"""Importing a module registers its pages."""

from staffing.admin import agencies, county, history, kinds, people, schedules, tokens, units

__all__ = ["agencies", "county", "history", "kinds", "people", "schedules", "tokens", "units"]
