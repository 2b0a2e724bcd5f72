"""kombu's filesystem transport, made safe for a beat and a worker that share the folder."""

import time
import uuid
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps, loads


class WholeMessages(filesystem.Channel):
    # Nothing is broadcast, and two processes that start together race to write the fanout table.
    supports_fanout = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(exist_ok=True)

    def _put(self, queue: str, payload: dict[str, Any], **kwargs: Any) -> None:  # type: ignore[override]
        self._drop_expired()
        # kombu writes in place, and a worker that takes the file while it is still empty dies.
        draft = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4()}.{queue}.draft")
        draft.write_text(dumps(payload))
        draft.rename(draft.with_suffix(".msg"))

    def _drop_expired(self) -> None:
        """kombu lists the folder for each message that it takes, so ticks must not pile up."""
        now = datetime.now(UTC)
        for path in Path(self.data_folder_out).glob("*.msg"):
            # A worker may have just taken it, or a power cut have left it empty.
            with suppress(FileNotFoundError, ValueError):
                expires = loads(path.read_text())["headers"].get("expires")
                if expires and datetime.fromisoformat(expires) < now:
                    path.unlink()


class Transport(filesystem.Transport):
    Channel = WholeMessages
