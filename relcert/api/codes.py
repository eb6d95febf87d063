"""Drawing a stabilizer code, and writing it for other tools."""

from typing import TYPE_CHECKING

from relcert.display.lattices import DRAWINGS, sheet
from relcert.errors import InputError

from .checking import PathLike, verdict_on

if TYPE_CHECKING:
    from relcert.grammar.spec import SpecData


def draw_code(certificate: PathLike) -> str:
    """An SVG of the operators in a code's certificate, which is checked first."""
    verdict = verdict_on(certificate)
    if verdict.question["query"] not in DRAWINGS:
        hint = f"expected a claim of {' or '.join(DRAWINGS)}"
        raise InputError(f"{certificate} is not about a code", hint=hint)
    return sheet(verdict.question, verdict.value)


def exported(spec: "SpecData", to: str, part: str | None) -> bytes:
    """The one code that the spec's claims put on a torus, or else its one finite code."""
    from relcert.algebra.codes import Code
    from relcert.formats.codes.writing import on_torus, written

    claimed = [
        (claim.subject["code"], claim.subject["torus"]) for claim in spec.claims if "torus" in claim.subject
    ]
    finite = [(code, ()) for code in spec.declared.values() if isinstance(code, Code) and not code.dimensions]
    found = list(dict.fromkeys(claimed or finite))
    if len(found) != 1:
        hint = "choose one, as in --code Steane or --code 'Gross, 12, 6'"
        raise InputError(f"there are {len(found)} finite codes or codes on a torus here", hint=hint)
    return written(on_torus(*found[0]), to, part)
