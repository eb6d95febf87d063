"""Drawing a stabilizer code."""

from pathlib import Path

from relcert.certificates.checker import Folder, Limits, Rejected
from relcert.certificates.display.lattices import DRAWINGS, sheet
from relcert.errors import InputError

from .checking import PathLike


def draw_code(certificate: PathLike) -> str:
    """An SVG of the stabilizers and string operators in a code's certificate, which is checked first."""
    path = Path(certificate)
    if path.suffix == ".rel":
        raise InputError(f"{path} is a spec", hint="prove it, and draw the certificate of one of its claims")
    if not path.is_file():
        raise InputError(f"there is no certificate {path}")
    try:
        verdict = Folder(path.parent, Limits()).verify_file(path.name)
    except Rejected as rejection:
        raise InputError(f"{path} is rejected: {rejection}") from None
    if verdict.question["query"] not in DRAWINGS:
        raise InputError(f"{path} is not about a code", hint=f"expected a claim of {' or '.join(DRAWINGS)}")
    return sheet(verdict.question, verdict.value)
