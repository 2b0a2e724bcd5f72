"""Standing schedules: crews that are reported once, and then stand until someone says otherwise."""
