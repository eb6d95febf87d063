"""What a long search has done so far, kept on disk so that another run goes on from there."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from relcert.algebra.presentations import Json
from relcert.certificates.storage import write_atomically
from relcert.errors import InputError


def digest(data: Json) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


class Checkpoint:
    """A damaged file is ignored, and one that cannot be written is done without."""

    def __init__(self, folder: Path | None, key: str) -> None:
        self.path = folder and folder / f"fusion-{key[:24]}.json"
        self.state: dict[str, Json] = {}
        if self.path:
            with suppress(OSError, ValueError, TypeError):
                stored, state = json.loads(self.path.read_text())
                self.state = state if stored == digest(state) else {}

    def save(self, **state: Json) -> None:
        self.state = state
        if self.path:
            with suppress(InputError):
                write_atomically(self.path, json.dumps([digest(state), state]).encode())
