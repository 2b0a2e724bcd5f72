"""Importing a module registers its pages."""

from dispatchboard.admin import boxes, call_types, calls, dispatch_rules, guards, move_ups

__all__ = ["boxes", "call_types", "calls", "dispatch_rules", "guards", "move_ups"]
