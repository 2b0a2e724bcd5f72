"""How a wall display is signed in with no password, and how that is taken back."""
