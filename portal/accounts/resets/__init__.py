"""A forgotten password: a link by email that lasts an hour and works once."""
