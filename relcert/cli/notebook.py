"""The `%%rel` cell magic, which `%load_ext relcert` brings."""

import argparse
import shlex
import tempfile
from pathlib import Path
from typing import Any

from relcert.api.results import Results
from relcert.api.sessions import Session
from relcert.certificates.checker import Limits
from relcert.errors import RelcertError

from .answering import answers


def register(shell: Any) -> None:
    """A cell sees what earlier cells declared, and its value is its results."""
    from IPython.core.error import UsageError

    session, scratch = Session("<cell>"), tempfile.TemporaryDirectory()
    parser = argparse.ArgumentParser(prog="%%rel")
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="for each claim")
    parser.add_argument("--save", type=Path, metavar="FILE", help="write all the cells so far as a spec")

    def rel(line: str, cell: str) -> Results | None:
        """Reads the cell as `.rel` statements or bare questions, and proves its claims."""
        try:
            chosen = parser.parse_args(shlex.split(line))
            results = Results(answers(session.enter(cell), Path(scratch.name), chosen.timeout, Limits()))
            if chosen.save:
                session.save(chosen.save, Path(scratch.name))
        except SystemExit:
            return None
        except RelcertError as error:
            raise UsageError(str(error)) from None  # which is shown without a traceback
        return results or None

    shell.register_magic_function(rel, "cell")
