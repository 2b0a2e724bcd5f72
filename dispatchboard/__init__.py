"""Who goes: boxes, the next-due ranking and the board."""
