"""What a live page shows, and how it goes down the wire."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime, tzinfo


@dataclass(frozen=True, slots=True)
class Frame:
    parts: Mapping[str, str]  # the HTML inside each element, by its id
    zone: tzinfo


#: Returns the very same frame for as long as nothing has changed, and raises if it cannot tell.
Feed = Callable[[datetime], Frame]


def event(frame: Frame, now: datetime, *, since: Frame | None) -> bytes:
    """One server-sent event: proof of life, with the parts that differ from an earlier frame."""
    known = since.parts if since else {}
    message = {
        "at": f"{now.astimezone(frame.zone):%H%M:%S}",
        "epoch": now.timestamp(),
        "changed": frame is not since,
        "parts": {name: html for name, html in frame.parts.items() if known.get(name) != html},
    }
    return f"data: {json.dumps(message)}\n\n".encode()
