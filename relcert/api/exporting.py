"""Certificates as theorems of a proof assistant."""

from collections.abc import Mapping

from relcert.certificates.checker import Folder
from relcert.certificates.verified.exporting import coq_file

from .checking import PathLike, read_limits, reading


def export_coq(certificate: PathLike, limits: Mapping[str, int] | None = None) -> str:
    """One Coq file that proves a valid certificate's statement. Raises Undecided if it is out of range."""
    with reading(certificate) as path:
        return coq_file(Folder(path.parent, read_limits(limits)), path.name)
