"""Sign-in through the county's OpenID Connect provider. Imported only when one is set."""
