"""The statement of a weave, and what may be claimed of it."""

from itertools import groupby

from ..braids.crossings import read_crossings
from ..claims import CHOICE, Claimable, Claims
from ..fusion.braids import read_generators
from ..fusion.numbers import fraction
from ..fusion.rings import Ring
from ..fusion.statements import space_in_words, twists_in_words
from ..fusion.values import BASIS, TWISTS
from ..proof import Fact
from ..shapes import Json, fields, sequence, truth
from .distance import read_target


def in_words(question: Json, value: Json) -> list[str]:
    """A gate means something only in a basis, so the statement has the generators that fix it."""
    word, bounds, generators = fields(value, "word", "bounds", "generators")
    crossings, (low, high) = read_crossings(word, 3), map(fraction, sequence(bounds, 2))
    target_field, gate = read_target(question["target"])
    a, b, c, d = map(target_field.spell, gate)
    space, *ring = space_in_words({**question, "strands": 3})
    kind = "braid" if truth(question["any_braid"]) else "weave"
    field, matrices, norms = read_generators(Fact({"query": "braid_generators"}, generators))
    charges = " and ".join(Ring(question["fusion"]).shown[charge] for (charge,) in generators["basis"])
    first, second = map(field.spell_matrix, matrices)
    return [
        f"a {kind} of {len(crossings)} crossings on {space} is within {fraction(question['tolerance'])} "
        f"of the gate [[{a}, {b}], [{c}, {d}]], up to a scalar, in the basis where the first two anyons have "
        f"the charges {charges}, with phases that the generators fix",
        f"the generators are sigma_1 = {first} and sigma_2 = {second}, on orthogonal vectors of squared "
        f"lengths {' and '.join(map(field.spell, norms or []))}; the gate is on those, scaled to length 1",
        f"the {kind} is {crossings}, where -i is the inverse of sigma_i, and its matrix is the product in "
        f"the written order; its distance in the operator norm is from {low} to {high}",
        f"the generators come from a solution for F and R with the {twists_in_words(generators['twists'])}",
        *ring,
    ]


def powers(question: Json, value: Json) -> list[list[int]]:
    return [[abs(i), len(list(run)) * (1 if i > 0 else -1)] for i, run in groupby(value["word"])]


def of_generators(claimable: Claimable, key: str) -> Claimable:
    return claimable._replace(derived=lambda question, value: value["generators"][key])


OF_WEAVES: Claims = {
    "word": CHOICE,
    "bounds": CHOICE,
    "length": CHOICE._replace(derived=lambda question, value: len(value["word"])),
    "powers": CHOICE._replace(derived=powers),
    "basis": of_generators(BASIS, "basis"),
    "twists": of_generators(TWISTS, "twists"),
}
