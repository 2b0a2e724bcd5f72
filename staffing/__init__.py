"""Who has a crew: agencies, stations, units, shifts and reports."""
