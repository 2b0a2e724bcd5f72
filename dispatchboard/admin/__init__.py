"""Importing a module registers its pages."""

from dispatchboard.admin import boxes

__all__ = ["boxes"]
