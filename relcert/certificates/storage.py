"""Putting certificates, and other results, on disk."""

import gzip
import os
from contextlib import suppress
from pathlib import Path

from relcert.errors import InputError

from .checker import Limits
from .checker.files import FREE_EXPANSION, LINE_OVERHEAD, SUFFIXES


def write_atomically(path: Path, data: bytes) -> None:
    """Whatever happens, `path` holds its old content or all of the new."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _compressed(data: bytes) -> bytes:
    """Data so regular that the checker would take the file for a gzip bomb are packed less tightly."""
    packed = gzip.compress(data, compresslevel=6, mtime=0)
    charged = len(data) + LINE_OVERHEAD * data.count(b"\n")
    is_modest = charged <= FREE_EXPANSION + len(packed) * Limits().expansion
    return packed if is_modest else gzip.compress(data, compresslevel=0, mtime=0)


def _holds(path: Path, data: bytes) -> bool:
    with suppress(OSError):
        return path.stat().st_size == len(data) and path.read_bytes() == data
    return False


def store(directory: Path, name: str, text: str, compress: bool) -> Path:
    """Writes the claim's certificate, and then removes its copy in the other form."""
    path, other = (directory / (name + suffix) for suffix in (SUFFIXES[::-1] if compress else SUFFIXES))
    data = text.encode()
    if compress:
        data = _compressed(data)
    if not _holds(path, data):
        write_atomically(path, data)
    other.unlink(missing_ok=True)
    return path
