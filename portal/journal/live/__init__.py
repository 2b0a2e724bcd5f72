"""Server-sent events: one watcher per process, feeding every open page."""
