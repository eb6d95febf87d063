"""The statements about fusion data, in words. They also vet assumptions, which no rule need have read."""

from ..shapes import Json, fields, integer, integers, label, sequence, truth
from ..words.cyclotomic import Field
from ..words.statements import model_in_words, size
from ..words.theory import Theory
from .numbers import fraction
from .residuals import PLACES
from .rings import Ring


def ring_in_words(ring: Ring) -> list[str]:
    rules = [
        f"{ring.names[a]} * {ring.names[b]} = "
        + " + ".join(f"{n} " * (n > 1) + ring.names[c] for c, n in sorted(ring.products[a][b].items()))
        for a in ring.labels[1:]
        for b in ring.labels[a:]
    ]
    return [
        f"{ring.name} has the labels {', '.join(ring.names)} and the rules {'; '.join(rules) or 'of a unit'}"
    ]


def twists_in_words(twists: Json) -> str:
    return f"twists exp(2 pi i h), h = {', '.join(str(fraction(h)) for h in sequence(twists))}"


def numbers_in_words(value: Json, positions: Json) -> str:
    field, numbers = Field(value["field"]), sequence(value["numbers"])
    return ", ".join(field.spell(field.read(numbers[k])) for k in integers(positions, 0))


def f_symbols(question: Json, value: Json) -> list[str]:
    _, data, braided = fields(question, "query", "fusion", "braided")
    ring = Ring(data)
    equations = "pentagon and hexagon" if truth(braided) else "pentagon"
    count = len(ring.given.f) + len(ring.given.r) * braided
    if not truth(value["solvable"]):
        failure = label(value["failure"])
        return [f"the {count} symbols given for {ring.name} break {failure}", *ring_in_words(ring)]
    kind = "an exact solution" if value["norms"] is None else "an exact unitary solution"
    twists = f", with the {twists_in_words(value['braiding']['twists'])}" if braided else ""
    given = "are decimals, and are no part of this claim" if ring.given.decimal else "are among its values"
    return [
        f"the fusion rules of {ring.name} have {kind} of the {equations} equations{twists}",
        *([f"the {count} symbols given {given}"] if count else []),
        f"its {len(sequence(value['F']))} F-symbols lie in Q(zeta({integer(value['field'])}))"
        + ("" if value["norms"] is None else ", up to square roots of the vertices' norms"),
        f"it is rigid and spherical, with dimensions {numbers_in_words(value, value['dimensions'])}",
        *ring_in_words(ring),
    ]


def modular_data(question: Json, value: Json) -> list[str]:
    ring = Ring(fields(question, "query", "fusion")[1])
    kind = "Frobenius-Perron dimensions" if truth(value["positive"]) else "dimensions, not all positive,"
    dimensions = f"the fusion rules of {ring.name} have the {kind} {numbers_in_words(value, value['d'])}"
    if value["twists"] is None:
        return [dimensions, *ring_in_words(ring)]
    source = "are those of a solution for F and R" if None in ring.twists else "are given, not derived"
    outcome = "a degenerate S-matrix"
    if truth(value["modular"]):
        outcome = f"a unitary S-matrix, and central charge {fraction(value['central_charge'])} modulo 8"
    return [
        f"the fusion rules of {ring.name} and the {twists_in_words(value['twists'])} give {outcome}",
        f"the twists {source}; the rows of S are characters of the rules, as in Verlinde's formula",
        dimensions,
        *ring_in_words(ring),
    ]


def space_in_words(question: Json) -> list[str]:
    """The space of fusion trees that a question names, then its ring."""
    ring = Ring(question["fusion"])
    a, b = (ring.names[integer(question[key], 0)] for key in ("anyon", "charge"))
    return [f"Hom({a}^{integer(question['strands'], 1)}, {b}) in {ring.name}", *ring_in_words(ring)]


def braid_generators(question: Json, value: Json) -> list[str]:
    space, *ring = space_in_words(question)
    if not integer(value["dimension"], 0):
        return [f"{space} is the zero space: there is no such fusion tree", *ring]
    kind = "matrices" if value["norms"] is None else "unitary matrices"
    return [
        f"{space} has dimension {value['dimension']}, and its {kind} satisfy the braid relations",
        f"they are defined by a solution for F and R with the {twists_in_words(value['twists'])}",
        *ring,
    ]


def residuals(question: Json, value: Json) -> list[str]:
    _, data, tolerance = fields(question, "query", "fusion", "tolerance")
    ring = Ring(data)
    bounds = ", ".join(f"{label(name)} {label(bound)}" for name, bound in sorted(value["bounds"].items()))
    allowed = fraction(tolerance)
    places = len(str(allowed.denominator)) - 1
    shown = f"{allowed.numerator}e-{places}" if allowed.denominator == 10**places else allowed
    verdict = "within" if truth(value["within"]) else "above"
    return [
        f"the symbols given for {ring.name} have residuals of at most {label(value['bound'])}, "
        f"{verdict} the tolerance {shown}; this does not show that a solution lies near",
        f"by equation: {bounds} (1/R is rounded to {PLACES} places)",
        f"the entries of F F^dagger - 1 are at most {label(value['unitarity'])}",
        *ring_in_words(ring),
    ]


def image(question: Json, value: Json) -> list[str]:
    _, model, word, order = fields(question, "query", "model", "word", "field")
    lines, theory, field = model_in_words(model), Theory(model["presentation"]), Field(order)
    matrix = field.read_matrix(value, model["dimension"])
    rows = ", ".join(str({column: field.spell(x) for column, x in row.items()}) for row in matrix)
    return [
        f"{model['name']}({theory.spell(theory.word(word))}) has the rows " + rows.replace("'", ""),
        *lines,
    ]


def image_order(question: Json, value: Json) -> list[str]:
    model = fields(question, "query", "model")[1]
    lines = model_in_words(model)
    kind = model["presentation"]["kind"]
    return [f"the order of the {kind} that the matrices of {model['name']} generate is {size(value)}", *lines]
