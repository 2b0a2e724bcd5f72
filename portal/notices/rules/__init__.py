"""Pure: what a notice says, where it may go, and when it is tried again."""
