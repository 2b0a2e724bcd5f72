"""Each change to a call. The pages and the drills call the same functions.

All take a `key`: a second call with the same one returns the first's entry and changes nothing.
"""
