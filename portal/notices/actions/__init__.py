"""What other apps call, from inside the change that causes a notice."""

from portal.notices.actions.posting import notify, withdraw_notices

__all__ = ["notify", "withdraw_notices"]
