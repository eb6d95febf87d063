"""Building the verified checker from its sources, the first time that it is needed."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from relcert.errors import InputError

from ..storage import write_atomically

SOURCES = Path(__file__).parent / "sources"
PROGRAM = "relcert-verified"
PACKAGES = "coq ocaml-findlib libzarith-ocaml-dev make"


def source_files() -> list[Path]:
    patterns = ("Makefile", "*.v", "*/*.v", "program/*.ml")
    return sorted(path for pattern in patterns for path in SOURCES.glob(pattern))


def program_path() -> Path:
    """Where the program is kept. Other sources give another place."""
    digest = hashlib.sha256()
    for path in source_files():
        digest.update(f"{path.relative_to(SOURCES).as_posix()}\0{path.read_text('utf-8')}\0".encode())
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return cache / "relcert" / f"verified-{digest.hexdigest()[:16]}" / PROGRAM


def missing_tools() -> list[str]:
    missing = [tool for tool in ("coqc", "coqdep", "ocamlfind", "ocamlopt", "make") if not shutil.which(tool)]
    if (
        "ocamlfind" in missing
        or subprocess.run(["ocamlfind", "query", "zarith"], capture_output=True).returncode
    ):
        missing.append("Zarith")
    return missing


def built(announce: Callable[[str], None] = lambda message: None) -> Path:
    """The program, which is built now unless it has been before."""
    program = program_path()
    if not program.is_file():
        if missing := missing_tools():
            raise InputError(
                f"building the verified checker needs Coq and OCaml; these are missing: {', '.join(missing)}",
                hint=f"on Debian, run `apt install {PACKAGES}`; or `opam install coq.8.16.1 zarith`",
            )
        announce(f"building the verified checker in {program.parent}; this takes a minute or two, once")
        make(PROGRAM)
    return program


def make(*targets: str) -> Path:
    """Makes targets of the Makefile in a copy of the sources, which it returns. A stopped build resumes."""
    import fcntl  # Unix alone has it, as it has the tools

    folder = program_path().parent
    command = ["make", "--silent", f"--jobs={min(4, os.cpu_count() or 1)}", *targets]
    # An option such as --ignore-errors, from a `make` that runs relcert, would skip the build's checks.
    environment = {key: value for key, value in os.environ.items() if key not in ("MAKEFLAGS", "MFLAGS")}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with folder.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # whoever comes second waits, and then finds the work done
            for path in source_files():
                if not (copy := folder / path.relative_to(SOURCES)).is_file():
                    write_atomically(copy, path.read_bytes())
            done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
            if done.returncode > 0:
                shutil.rmtree(folder)  # what another version of Coq has left may be the cause
    except OSError as error:
        hint = "set XDG_CACHE_HOME to a folder that can be written"
        raise InputError(f"cannot build in {folder}: {error.strerror}", hint=hint) from None
    if done.returncode != 0:
        last_lines = "\n  ".join((done.stdout + done.stderr).splitlines()[-12:])
        raise InputError(f"the verified checker does not build; it is written for Coq 8.16\n  {last_lines}")
    return folder


if __name__ == "__main__":
    print(built())
