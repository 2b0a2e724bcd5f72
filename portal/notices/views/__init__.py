"""The inbox, acknowledging by link, and a person's own addresses."""
