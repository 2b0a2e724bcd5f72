"""Reading the procedure and the calls into the plain data that the rules take."""
