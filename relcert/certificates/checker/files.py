"""Reading certificates, and finding those that they cite."""

import codecs
import gzip
import io
import os
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from .proof import Limits
from .shapes import Rejected, require
from .verify import Verdict, verify

SUFFIXES = (".cert", ".cert.gz")
FREE_EXPANSION = 16_000_000
LINE_OVERHEAD = 100  # bytes charged for each line, since many short ones cost more than their text


def read_lines(path: Path, limits: Limits) -> Iterator[str]:
    """The non-blank lines of a certificate, compressed or not."""
    try:
        size = path.stat().st_size
        with path.open("rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            wide = stream.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
            text: IO[str] = io.TextIOWrapper(stream, "utf-16" if wide else "utf-8-sig")
            longest = min(limits.line_bytes, FREE_EXPANSION + (size + 1) * limits.expansion)
            total = 0
            while line := text.readline(longest + 1):
                total += len(line) + LINE_OVERHEAD
                limits.enforce("line_bytes", len(line))
                limits.enforce("file_bytes", total)
                limits.enforce("expansion", (total - FREE_EXPANSION + size) // (size + 1))
                if not line.isspace():
                    yield line
    except (OSError, EOFError, UnicodeError, zlib.error) as error:
        raise Rejected(f"the file cannot be read ({error})") from None


class Folder:
    """The certificates of one directory. They may cite each other, and each is replayed once."""

    def __init__(self, directory: Path, limits: Limits) -> None:
        self.directory = directory
        self.limits = limits
        self.outcomes: dict[str, Verdict | Rejected] = {}

    def locate(self, name: str) -> str | None:
        """The file that holds the claim `name`."""
        return next((name + end for end in SUFFIXES if os.path.isfile(self.directory / (name + end))), None)

    def verify_file(self, file: str) -> Verdict:
        # Citations are followed with a stack of our own: a long chain of lemmas would exhaust Python's.
        waiting = [file]
        while waiting and file not in self.outcomes:
            try:
                self.limits.enforce("citation_depth", len(waiting))
                lines = read_lines(self.directory / waiting[-1], self.limits)
                self.outcomes[waiting[-1]] = verify(lines, self.accepted, self.limits)
            except NotYetVerified as needed:
                if needed.file not in waiting:
                    waiting.append(needed.file)
                    continue
                self.outcomes[waiting[-1]] = Rejected("certificates cite each other in a circle")
            except Rejected as reason:
                self.outcomes[waiting[-1]] = reason
            waiting.pop()
        outcome = self.outcomes[file]
        if isinstance(outcome, Rejected):
            raise outcome
        return outcome

    def accepted(self, name: str) -> Verdict:
        """The verdict on a cited certificate."""
        file = self.locate(name)
        if file is None:
            raise Rejected(f"the cited certificate {name} is not in the same folder")
        inside = (self.directory / file).resolve().parent == self.directory.resolve()
        require(inside, f"the cited certificate {name} is a link out of the folder")
        if file not in self.outcomes:
            raise NotYetVerified(file)
        outcome = self.outcomes[file]
        if isinstance(outcome, Rejected):
            cause = str(outcome).rpartition(": ")[2]
            raise type(outcome)(f"the cited certificate {name} is rejected: {cause}")
        return outcome


class NotYetVerified(Exception):
    """Suspends a replay until the certificate that it cites has had its own. Writers put citations first."""

    def __init__(self, file: str) -> None:
        self.file = file
