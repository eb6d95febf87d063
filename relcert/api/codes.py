"""Drawing a stabilizer code."""

from relcert.display.lattices import DRAWINGS, sheet
from relcert.errors import InputError

from .checking import PathLike, verdict_on


def draw_code(certificate: PathLike) -> str:
    """An SVG of the stabilizers and string operators in a code's certificate, which is checked first."""
    verdict = verdict_on(certificate)
    if verdict.question["query"] not in DRAWINGS:
        hint = f"expected a claim of {' or '.join(DRAWINGS)}"
        raise InputError(f"{certificate} is not about a code", hint=hint)
    return sheet(verdict.question, verdict.value)
