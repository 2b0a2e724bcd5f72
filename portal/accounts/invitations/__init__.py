"""How a person gets their first password: a signed link that expires and works once."""
