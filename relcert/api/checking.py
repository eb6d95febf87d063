"""Checking certificates on their own."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from relcert.certificates.checker import Folder, Limits, Rejected, Verdict
from relcert.certificates.checker.files import SUFFIXES
from relcert.errors import InputError, RejectedError

from .results import Result, Results, accepted

PathLike = str | os.PathLike[str]


def read_limits(limits: Mapping[str, int] | None) -> Limits:
    try:
        return Limits.from_settings(f"{name}={value}" for name, value in (limits or {}).items())
    except ValueError as error:
        raise InputError(str(error)) from None


def files_under(paths: tuple[PathLike, ...], suffixes: tuple[str, ...], what: str) -> list[Path]:
    """The files named, and those with these suffixes below the folders named. Finding none is an error."""
    found: list[Path] = []
    for path in map(Path, paths):
        if os.path.isdir(path):
            below = list(_walk(path, suffixes))
            if not below:
                raise InputError(f"there are no {what} in {path}")
            found += below
        elif os.path.exists(path):
            found.append(path)
        else:
            raise InputError(f"{path} does not exist")
    if not found:
        raise InputError(f"no {what} are given")
    return list(dict.fromkeys(found))


def _walk(folder: Path, suffixes: tuple[str, ...]) -> Iterator[Path]:
    for parent, children, files in os.walk(folder):
        children[:] = sorted(
            child for child in children if not child.startswith(".") and child != "site-packages"
        )
        yield from (
            Path(parent, file) for file in sorted(files) if file.endswith(suffixes) and file[0] != "."
        )


@contextmanager
def reading(certificate: PathLike) -> Iterator[Path]:
    """For those who need one valid certificate: its absence or rejection becomes an error."""
    path = Path(certificate)
    if path.suffix == ".rel":
        raise InputError(f"{path} is a spec", hint="prove it, and give the certificate of one of its claims")
    if not os.path.isfile(path):
        raise InputError(f"there is no certificate {path}")
    try:
        yield path
    except Rejected as rejection:
        raise RejectedError(f"rejected {path}: {rejection}") from None


def verdict_on(certificate: PathLike) -> Verdict:
    with reading(certificate) as path:
        return Folder(path.parent, Limits()).verify_file(path.name)


def check(*paths: PathLike, limits: Mapping[str, int] | None = None) -> Results:
    """Runs the checker alone, on certificates or folders of them."""
    bounds = read_limits(limits)
    folders: dict[Path, Folder] = {}
    results = Results()
    for path in files_under(paths, SUFFIXES, "certificates"):
        folder = folders.setdefault(path.parent, Folder(path.parent, bounds))
        try:
            results.append(accepted(folder.verify_file(path.name), path))
        except Rejected as rejection:
            name = path.name.removesuffix(".gz").removesuffix(".cert")
            results.append(Result(name, "rejected", certificate=path, reason=str(rejection)))
    return results
