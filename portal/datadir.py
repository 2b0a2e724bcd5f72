"""The folder that holds the embedded database, the queue and the generated secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def data_dir() -> Path:
    """`NEXTDUE_DATA_DIR`, or the user's own data folder. Made private on first use."""
    home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    folder = Path(os.environ.get("NEXTDUE_DATA_DIR") or home / "nextdue").expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """This installation's own key, generated on first use."""
    path = folder / "secret-key"
    if not path.exists():
        # Processes that start together must agree: the first link wins, and is never half written.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):
                os.link(draft.name, path)
    # A key that was put back with an editor gains a line ending, and must still be the same key.
    return path.read_text().strip()
