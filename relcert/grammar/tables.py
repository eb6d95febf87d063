"""The parser's tables. Making them takes longer than most runs, so they are kept in a file.

The build runs this module by its path, to put that file in the package: it imports nothing from relcert.
"""

import hashlib
import os
import pickle
import pkgutil
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import lark
from lark.parsers import lalr_analysis

FOLDER = Path(__file__).parent


def core_grammar() -> str:
    """The core's rules, then those that each topic adds."""
    paths = sorted((FOLDER / "syntax").glob("*.lark"), key=lambda path: (path.stem != "core", path))
    return "\n".join(path.read_text("utf-8") for path in paths)


def _file_name(grammar: str) -> str:
    return hashlib.sha256(f"lark {lark.__version__}\n{grammar}".encode()).hexdigest()[:32] + ".tables"


def _cache_folders() -> list[Path]:
    """Beside Python's own caches; or in a read-only install, among the user's."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [FOLDER / "__pycache__", *([Path(home, "relcert")] if os.path.isabs(home) else [])]


def _made(grammar: str) -> lark.Lark:
    return lark.Lark(grammar, parser="lalr", propagate_positions=True)


class _WholeParser(pickle.Pickler):
    """Lark's own `save` keeps only the tables, and building a parser from them takes four times as long."""

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, ModuleType):
            return pkgutil.resolve_name, (thing.__name__,)
        if isinstance(thing, lalr_analysis.Action):  # Shift and Reduce, which are compared by identity
            return pkgutil.resolve_name, (f"{lalr_analysis.__name__}:{thing.name}",)
        return NotImplemented


def _store(parser: lark.Lark, path: Path) -> None:
    """Another process may be reading, so the file appears whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}")
    try:
        with partial.open("wb") as file:
            _WholeParser(file).dump(parser)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@cache
def parser_of(grammar: str) -> lark.Lark:
    name = _file_name(grammar)
    for folder in (FOLDER / "syntax", *_cache_folders()):
        with suppress(Exception), (folder / name).open("rb") as file:  # a damaged file may fail in any way
            if isinstance(stored := pickle.load(file), lark.Lark):
                return stored
    parser = _made(grammar)
    for folder in _cache_folders():
        with suppress(Exception):  # it cannot be written there, or this version of Lark does not pickle
            _store(parser, folder / name)
            break
    return parser


def write_tables(folder: Path) -> None:
    """For the build, whose `folder` is the package's `grammar/syntax`."""
    grammar = core_grammar()
    _store(_made(grammar), folder / _file_name(grammar))


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]))
