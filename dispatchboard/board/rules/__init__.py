"""What the board shows, worked out from a situation. No Django here."""
