"""Finding the tables of each ring and category in a tree of folders.

Bridgeman has RING/Nabc.txt, RING/0/F.txt and RING/0/0/R.txt, so a numbered folder inherits the tables
above it. AnyonWiki has a folder for each ring, and one with all the symbols of each category.
"""

import re
from pathlib import Path
from typing import NamedTuple

from relcert.errors import InputError

from .rows import EXPECTED, Table, read_table

SUFFIXES = (".txt", ".dat", ".tsv", ".csv", "")
DEEPEST = 5

_NAMES = {"N": "nabc|multtab", "F": "f|.*pentsol", "R": "r|.*hexsol", "P": "p|.*pivsol"}
_DERIVED = re.compile(r"chars|qdims|smat_\d+|twistfactors_\d+")
_NO_DATA = re.compile(r"\..*|(readme|licen[cs]e|copying)\b.*", re.IGNORECASE)


class Source(NamedTuple):
    """The tables of one ring or category, by kind."""

    folder: Path
    tables: dict[str, Table]


def _named_kind(file: Path) -> str | None:
    kinds = (kind for kind, pattern in _NAMES.items() if re.fullmatch(pattern, file.stem.lower()))
    return next(kinds, None)


def is_table(file: Path) -> bool:
    """Whether it has one of the published names."""
    return re.fullmatch(r"(Nabc|F|R|.*_(pent|hex|piv)sol)\.txt|multtab\.csv", file.name) is not None


class Tree:
    def __init__(self, path: Path) -> None:
        """`path` is a folder, or one table in it."""
        self.root = path if path.is_dir() else path.parent
        self.sources: list[Source] = []
        self.unread: list[tuple[Path, str]] = []  # each with the reason
        if not path.exists():
            raise InputError(f"cannot read {path}: no such file")
        self._walk(self.root, self._above(self.root.resolve()), DEEPEST)
        if not self.sources:
            raise InputError(f"{self.root} holds no table of F-symbols", hint=EXPECTED)

    def _above(self, folder: Path) -> dict[str, Table]:
        if not folder.name.isdecimal():
            return {}
        files = (folder.parent / name for name in ("Nabc.txt", "F.txt"))
        found = (read_table(file, _named_kind(file)) for file in files if file.is_file())
        return self._above(folder.parent) | dict(filter(None, found))

    def _walk(self, folder: Path, inherited: dict[str, Table], depth: int) -> None:
        try:
            entries = [entry for entry in folder.iterdir() if not _NO_DATA.fullmatch(entry.name)]
        except OSError as error:
            raise InputError(f"cannot read {folder}: {error.strerror}") from None
        entries.sort(key=lambda entry: re.sub("[0-9]+", lambda digits: digits[0].zfill(9), entry.name))
        own = self._tables([entry for entry in entries if not entry.is_dir()])
        tables, before = inherited | own, len(self.sources)
        for inner in (entry for entry in entries if entry.is_dir()):
            if depth and (not tables or inner.name.isdecimal()):
                self._walk(inner, tables, depth - 1)
            else:
                self.unread.append((inner, "convert this folder by itself"))
        below = self.sources[before:]
        if any(all(source.tables[kind] is not own[kind] for source in below) for kind in own):
            if "F" not in tables and tables.keys() != {"N"}:
                raise InputError(f"{folder} holds no table of F-symbols", hint=EXPECTED)
            self.sources.insert(before, Source(folder, tables))

    def _tables(self, files: list[Path]) -> dict[str, Table]:
        """Those with other names than the published ones are told apart by their numbers of columns."""
        tables: dict[str, Table] = {}
        origins: dict[str, Path] = {}
        for file in files:
            is_text = file.suffix.lower() in SUFFIXES and file.is_file()
            if _DERIVED.fullmatch(file.stem):
                self.unread.append((file, "`modular_data` computes such data from rules and twists"))
            elif not is_text or not (found := read_table(file, _named_kind(file))):
                self.unread.append((file, "it is no table of rules or symbols"))
            elif origins.setdefault(found[0], file) != file:
                both = f"{origins[found[0]].name} and {file.name}"
                raise InputError(f"{both} in {file.parent} are both tables of {found[0]}", hint="keep one")
            else:
                tables[found[0]] = found[1]
        return tables
