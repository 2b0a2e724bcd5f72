"""Fixtures that run the real processes and a real browser against a test's own database."""
