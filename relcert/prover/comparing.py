"""Whether a value that was found can settle the claim made about it."""

from relcert.algebra.presentations import Json
from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.claims import SEVERAL_ANSWERS, holds, part_of
from relcert.certificates.checker.proof import Proof
from relcert.certificates.checker.table import claims_of
from relcert.errors import Undecided
from relcert.grammar.diagnostics import choices
from relcert.grammar.spec import Claim


def require_comparable(claim: Claim, value: Json) -> None:
    """Gives up where the value that was found can neither bear out the claim nor contradict it."""
    if claim.expected is None:
        return
    field, claims = claim.expected["field"], claims_of(claim.query)
    found = part_of(claims, field, claim.question, value) if field in claims else None
    if found is None:
        known = [key for key in claims if key and part_of(claims, key, claim.question, value) is not None]
        hint = choices(field or "", known, "its fields are") or "it has none"
        lack = f"has no exact field `{field}` to compare" if field else "cannot be compared as a whole"
        raise Undecided(f"the value {lack}; {hint}")
    try:
        holds(Proof(claim.question, Limits()), claims, claim.expected, value)
    except Rejected as refusal:
        reason = f"the claimed value cannot be compared with the one found: {refusal}"
        if str(refusal) == SEVERAL_ANSWERS:
            reason = "the question has several right answers, and the one found does not settle the claim"
        shown = claims[field].spell(claim.question, found)
        raise Undecided(reason, (f"found: {shown}",)) from None
