"""How Django reports a database that is away, full or read-only, as against a fault in NextDue."""

from django.db import InterfaceError, InternalError, OperationalError

# PostgreSQL's "read-only transaction", as on a standby, arrives as an InternalError.
DATABASE_OUTAGES = (InterfaceError, InternalError, OperationalError)
