"""What every route of the API shares: tokens, limits, errors, paging and idempotency."""
