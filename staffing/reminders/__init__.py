"""Reminders to report, and the signed link that each one carries."""
