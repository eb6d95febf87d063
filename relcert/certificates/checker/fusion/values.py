"""Comparing fusion data with claimed values."""

import json
import re
from collections.abc import Callable
from fractions import Fraction

from ..claims import CHOICE, INTEGER, TRUTH, Claimable, Claims, Found
from ..proof import Fact
from ..shapes import Json, integers, require, same, sequence, truth
from ..words.cyclotomic import Field, Matrix
from .modular import ModularData
from .numbers import is_positive
from .rings import Ring


def rational(data: Json) -> Fraction:
    """An integer, or a fraction as text, in any terms."""
    is_text = type(data) is str and re.fullmatch("-?[0-9]+(/0*[1-9][0-9]*)?", data) is not None
    require(is_text or type(data) is int, "expected a rational number")
    return Fraction(data)


def same_twists(found: Found, claimed: Json) -> bool:
    """A twist is exp(2 pi i h), so h counts modulo 1."""
    require(len(sequence(claimed)) == len(found.part), "expected a twist for each label, the unit's first")
    return all((rational(h) - rational(k)) % 1 == 0 for h, k in zip(found.part, claimed, strict=True))


def same_weights(found: Found, claimed: Json) -> bool:
    agrees = same_twists(found, claimed)
    is_exact = list(map(rational, found.part)) == list(map(rational, claimed))
    require(is_exact or not agrees, "weights are verified only modulo 1")
    return agrees


def same_charge(found: Found, claimed: Json) -> bool:
    """Modulo 8. Changing the sign of the total dimension adds 4, and only in a theory whose dimensions are
    the positive ones up to sign is that sign settled."""
    data = ModularData(found.proof, Ring(found.question["fusion"]), found.value)
    sizes = [d if is_positive(data.field, x) else -d for x, d in zip(data.dimensions, data.d, strict=True)]
    return (rational(found.part) - rational(claimed)) % (8 if data.is_character(sizes) else 4) == 0


def same_unitarity(found: Found, claimed: Json) -> bool:
    """Whether there is a unitary solution. One that is not unitary leaves that open."""
    unitary = {**found.question, "unitary": True}
    facts = (item for item in found.proof.items if isinstance(item, Fact) and same(item.question, unitary))
    is_settled = found.part or not found.value["solvable"] or any(not f.value["solvable"] for f in facts)
    require(is_settled, "the solution is not shown to be unitary, but another may be")
    return found.part is truth(claimed)


def same_labels(found: Found, claimed: Json) -> bool:
    """A name may be claimed as text, as an integer or as Dynkin labels."""
    names = [x if type(x) is str else json.dumps(x, separators=(",", ":")) for x in sequence(claimed)]
    return same_list(found, names)


def same_list(found: Found, claimed: Json) -> bool:
    """The order is a convention, so the same entries in another are neither this list nor a false one."""
    agrees = same(found.part, claimed)
    require(agrees or sorted(found.part) != sorted(sequence(claimed)), "the entries are in another order")
    return agrees


def same_rules(found: Found, claimed: Json) -> bool:
    ring = Ring(found.question["fusion"])
    rows = {tuple(integers(row, 0, length=4)) for row in sequence(claimed)}
    rows |= {(b, a, c, n) for a, b, c, n in rows if ring.commutative}
    return {row for row in rows if row[3]} == {
        (a, b, c, ring.products[a][b][c]) for a, b, c in ring.triples()
    }


def matrix_of(question: Json, data: Json) -> Matrix:
    return Field(question["field"]).read_matrix(data, question["model"]["dimension"])


def of_ring(claimable: Claimable, part: Callable[[Ring], Json]) -> Claimable:
    return claimable._replace(derived=lambda question, value: part(Ring(question["fusion"])))


def duals(ring: Ring) -> list[int]:
    return [next(b for b in ring.labels if 0 in ring.products[a][b]) for a in ring.labels]


def lacks_twists(question: Json) -> bool:
    return None in question["fusion"]["twists"]


def fractions_in_words(question: Json, data: Json) -> str:
    return ", ".join(str(rational(h)) for h in sequence(data))


TWISTS = Claimable(same_twists, fractions_in_words, lacks_twists)
LABELS = of_ring(Claimable(same_labels), lambda ring: ring.names)
BASIS = Claimable(same_list)
MATRIX = Claimable(
    lambda found, claimed: matrix_of(found.question, found.part) == matrix_of(found.question, claimed),
    lambda question, data: Field(question["field"]).spell_matrix(matrix_of(question, data)),
)
OF_MODULAR_DATA: Claims = {
    "twists": TWISTS,
    "conformal_weights": of_ring(
        Claimable(same_weights, fractions_in_words),
        lambda ring: None if None in ring.twists else ring.data["twists"],
    ),
    "central_charge": Claimable(same_charge, lambda question, c: f"the class of {rational(c)}", lacks_twists),
    "modular": TRUTH._replace(is_choice=lacks_twists),
    "labels": LABELS,
    "rank": of_ring(INTEGER, lambda ring: ring.rank),
    "dual": of_ring(Claimable(lambda found, claimed: same(found.part, integers(claimed))), duals),
    "fusion": of_ring(Claimable(same_rules), lambda ring: ring.data["rules"]),
    "multiplicity_free": of_ring(TRUTH, lambda ring: ring.multiplicity == 1),
}
OF_SYMBOLS: Claims = {
    "solvable": TRUTH,
    "unitary": Claimable(same_unitarity, derived=lambda question, value: value.get("norms") is not None),
    "twists": TWISTS._replace(derived=lambda question, value: (value.get("braiding") or {}).get("twists")),
    "braided": CHOICE._replace(
        derived=lambda question, value: question["braided"] if value["solvable"] else None
    ),
    "labels": LABELS,
    **dict.fromkeys(("field", "failure", "obstruction", "polynomial"), CHOICE),
}
OF_GENERATORS: Claims = {
    "dimension": INTEGER,
    "basis": BASIS,
    "copies": BASIS,
    "twists": TWISTS,
    "labels": LABELS,
    "unitary": CHOICE._replace(derived=lambda question, value: None if value["norms"] is None else True),
}
