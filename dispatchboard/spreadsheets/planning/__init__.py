"""Lay checked rows over a copy of the county, to see what they would change."""
