"""Pure rules of a call. Each takes the situation and the call's state, and returns a decision."""
