"""kombu's filesystem transport, made safe for a beat and a worker that share the folder."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class WholeMessages(filesystem.Channel):
    # Nothing is broadcast, and two processes that start together race to write the fanout table.
    supports_fanout = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(exist_ok=True)

    def _put(self, queue: str, message: object, **kwargs: Any) -> None:
        # kombu writes in place, and a worker that takes the file while it is still empty dies.
        draft = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4()}.{queue}.draft")
        draft.write_text(dumps(message))
        draft.rename(draft.with_suffix(".msg"))


class Transport(filesystem.Transport):
    Channel = WholeMessages
