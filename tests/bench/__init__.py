"""`make bench`: the real server over HTTP on loopback. docs/performance.md gives the method."""
