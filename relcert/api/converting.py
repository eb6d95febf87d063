"""Translating between `.rel` and other tools' files."""

import os
from pathlib import Path

from relcert.errors import InputError

from .checking import PathLike
from .specs import load, loads

FORMATS = ("rel", "gap")
_FUSION_TABLES = ("Nabc.txt", "F.txt", "R.txt")


def convert(path: PathLike, *, to: str | None = None) -> str:
    """Another tool's file as `.rel` text; or with `to="gap"`, the default for a `.rel` file, as GAP input."""
    from relcert.formats.presentations.gap_writing import write_gap

    source = Path(path)
    to = to or ("gap" if source.suffix == ".rel" else "rel")
    if to not in FORMATS:
        raise InputError(f"cannot convert to `{to}`", hint=f"the formats are {', '.join(FORMATS)}")
    if source.suffix == ".rel":
        spec = load(source)
        text = _read(source)
    else:
        text = _imported(source)
        try:
            spec = loads(text)
        except InputError as error:
            raise InputError(f"{source} has no valid translation: {error.message}", hint=error.hint) from None
    if to == "gap" and not (text := write_gap(spec._data.declared.values())):
        raise InputError(f"{source} declares no presentation")
    return text


def _read(source: Path) -> str:
    from relcert.grammar.source import read_text

    return read_text(source)


def _imported(source: Path) -> str:
    if os.path.isdir(source) or source.name in _FUSION_TABLES:
        from relcert.formats.fusion_tables import convert_tables

        return convert_tables(source)
    from relcert.formats.presentations import imported

    try:
        return imported(_read(source), str(source))
    except RecursionError:
        raise InputError(f"{source} is nested too deeply") from None
