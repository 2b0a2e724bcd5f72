"""Coverage: gaps now and ahead, and the move-ups that close them."""
