"""When a schedule falls, and how it is said. No Django here."""
