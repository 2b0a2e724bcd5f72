"""Real processes, servers and browsers, broken on purpose. Each test starts its own."""
