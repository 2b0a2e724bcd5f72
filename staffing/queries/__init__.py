"""Reading the roster and the reports into the plain data that the rules take."""
