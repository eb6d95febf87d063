"""Translating between `.rel` and other tools' files."""

import os
from pathlib import Path

from relcert.errors import InputError

from .checking import PathLike
from .specs import Spec, load, loads

CODE_FORMATS = ("stim", "mtx", "alist", "json", "npz")
FORMATS = ("rel", "gap", *CODE_FORMATS)


def convert(
    path: PathLike,
    second: PathLike | None = None,
    *,
    to: str | None = None,
    code: str | None = None,
    part: str | None = None,
    output: PathLike | None = None,
) -> str:
    """Another tool's file as `.rel` text, or a `.rel` file in another format, by default GAP's.

    Two files hold the X and the Z checks of a CSS code, or a kbmag group and its subgroup. `code` and `part`
    choose what to write as checks. The text also goes to `output`, if given; the format npz goes only there.
    """
    from relcert.certificates.storage import write_atomically

    source, suffix = Path(path), Path(output or "").suffix[1:]
    to = to or (suffix if suffix in FORMATS else "gap" if source.suffix == ".rel" else "rel")
    if to not in FORMATS:
        raise InputError(f"cannot convert to `{to}`", hint=f"the formats are {', '.join(FORMATS)}")
    if to == "npz" and output is None:
        raise InputError("npz is not text", hint="name a file for it with --output")
    if (code or part) and to not in CODE_FORMATS:
        raise InputError(f"a code and its part are chosen only for the formats {', '.join(CODE_FORMATS)}")
    text, spec = _as_rel(source, second)
    data = text.encode()
    if to == "gap":
        from relcert.formats.presentations.gap_writing import write_gap

        if not (data := write_gap(spec._data.declared.values()).encode()):
            raise InputError(f"{source} declares no presentation")
    elif to != "rel":
        from .codes import exported

        if code is not None:
            declarations = f'use "{source.absolute()}"' if source.suffix == ".rel" else text
            spec = loads(f"{declarations}\ncompute chosen: code_space({code})")
        data = exported(spec._data, to, part)
    if output is not None:
        write_atomically(Path(output), data)
    return "" if to == "npz" else data.decode()


def _as_rel(source: Path, second: PathLike | None) -> tuple[str, Spec]:
    from relcert.grammar.source import read_text

    if source.suffix == ".rel" and second is None:
        return read_text(source), load(source)
    text = _imported(source, second)
    try:
        return text, loads(text)
    except InputError as error:
        raise InputError(f"{source} has no valid translation: {error.message}", hint=error.hint) from None


def _imported(source: Path, second: PathLike | None) -> str:
    from relcert.formats.codes import converting, reading
    from relcert.formats.fusion_tables import convert_tables, is_table
    from relcert.formats.presentations import imported
    from relcert.grammar.source import read_text

    others = [] if second is None else [Path(second)]
    if not others and (os.path.isdir(source) or is_table(source)):
        return convert_tables(source)
    if source.suffix.lower() in reading.SUFFIXES or reading.is_pauli_strings(text := read_text(source)):
        return converting.convert_checks([source, *others])
    try:
        return imported(text, source, *others)
    except RecursionError:
        raise InputError(f"{source} is nested too deeply") from None
