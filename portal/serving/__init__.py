"""The processes that `nextdue serve` runs, and how it keeps them running."""
