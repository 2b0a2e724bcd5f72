"""Reading run cards and the state of the county into the plain data that the rules take."""
