"""From an empty install to a working board: the checklist, imports and invitations."""
