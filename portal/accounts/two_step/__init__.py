"""Two-step sign-in: allauth's authenticator codes, which a county can require of admins."""
