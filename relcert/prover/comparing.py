"""Whether a value that was found can settle the claim made about it."""

from relcert.algebra.presentations import Json
from relcert.certificates.checker.choices import is_determined
from relcert.certificates.checker.shapes import same
from relcert.display import reported_value
from relcert.errors import Undecided
from relcert.grammar.diagnostics import choices
from relcert.grammar.spec import Claim

from .table import QUERIES


def require_comparable(claim: Claim, value: Json) -> None:
    """Gives up where the value that was found can neither bear out the claim nor contradict it."""
    if claim.expected is None:
        return
    field = claim.expected["field"]
    if field is not None:
        comparable = _comparable_fields(claim, value)
        if field not in comparable:
            hint = choices(field, comparable, "its fields are") or "it has none"
            raise Undecided(f"the value has no exact field `{field}` to compare; {hint}")
        value = value[field]
    exhibited = claim.expected["relation"] == "=" and same(value, claim.expected["value"])
    if not exhibited and not is_determined(claim.question, field):
        raise Undecided(
            "the question has several right answers, and the one found does not settle the claim",
            (f"found: {value}",),
        )


def _comparable_fields(claim: Claim, value: Json) -> list[str]:
    """The query's own field, and those that are shown as they are certified, or as that text: 2 as "2"."""
    if not isinstance(value, dict):
        return []
    shown = reported_value(claim.question, value)
    shown = shown if isinstance(shown, dict) else {}
    return [
        key
        for key, entry in value.items()
        if entry is not None
        and (key == QUERIES[claim.query].field or same(entry, shown.get(key)) or str(entry) == shown.get(key))
    ]
