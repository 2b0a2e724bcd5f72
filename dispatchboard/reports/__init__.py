"""Figures by agency and month: shifts, staffed hours, calls and gaps."""
