"""One module for each way out. Each has a `send` that returns or raises `Undelivered`."""
