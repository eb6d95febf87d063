"""A certificate's proof, for a person."""

import os
from collections.abc import Mapping
from pathlib import Path

from relcert.certificates.checker import Rejected
from relcert.errors import InputError, RejectedError

from .checking import PathLike, read_limits


def explain(
    certificate: PathLike,
    *,
    latex: bool = False,
    lemma: int | None = None,
    whole: bool = False,
    limits: Mapping[str, int] | None = None,
) -> str:
    """Checks the certificate, then lays out its proof. Most lemmas stay folded unless `whole` is set."""
    from relcert.certificates.explaining import as_latex, as_text
    from relcert.certificates.outline import Outline

    path = Path(certificate)
    if not os.path.isfile(path):
        raise InputError(f"{path} is not a file")
    try:
        outline = Outline(path, read_limits(limits))
    except Rejected as rejection:
        raise RejectedError(f"rejected {path}: {rejection}") from None
    return "\n".join((as_latex if latex else as_text)(outline, lemma, whole))
