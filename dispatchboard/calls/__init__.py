"""Calls: who to alert, and what to do when nobody responds."""
