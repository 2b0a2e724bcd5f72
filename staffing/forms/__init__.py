"""The officer's forms. Each turns what was typed into updates for `report_staffing`."""
