"""The two kinds of admin page: one whose every write is journalled, and one that only reads."""
