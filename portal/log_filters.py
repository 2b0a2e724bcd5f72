"""What the server's log leaves out."""

import logging


class RefusalsInOneLine(logging.Filter):
    """A refused or missing page is no fault in the server, so it needs no traceback."""

    def filter(self, record: logging.LogRecord) -> bool:
        if 400 <= getattr(record, "status_code", 0) < 500:
            record.exc_info = record.exc_text = None
        return True
