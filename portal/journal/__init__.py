"""Who changed what, and the pulse that tells open pages."""
