"""The statements about fusion data, in words. They also vet assumptions, which no rule need have read."""

from fractions import Fraction
from itertools import product

from ..shapes import Json, fields, integer, integers, label, quoted, sequence, truth
from ..words.cyclotomic import Field, Number
from ..words.statements import model_in_words, size
from ..words.theory import Theory
from .numbers import fraction, is_positive
from .residuals import PLACES
from .rings import Ring

OBSTRUCTIONS = {
    "equations": "by cases on which symbols vanish",
    "commutativity": "since the rules are not commutative",
    "codegrees": "by Ostrik's theorem that formal codegrees are d-numbers, which is cited and not checked",
    "vafa": "by Vafa's equations, which follow from the hexagons",
    "verlinde": "by Verlinde's formula, which fails for the positive dimensions",
}


def given_twists(ring: Ring) -> list[tuple[int, Fraction]]:
    """That the unit has the twist 0 goes without saying. Any other value for it must be said."""
    return [(a, h) for a, h in enumerate(ring.twists) if h is not None and (a or h)]


def ring_in_words(ring: Ring) -> list[str]:
    """All that was declared: the rules, and any twists and symbols."""
    names, given = ring.shown, ring.given
    rules = [
        f"{names[a]} * {names[b]} = "
        + " + ".join(f"{n} * " * (n > 1) + names[c] for c, n in sorted(ring.products[a][b].items()))
        for a, b in product(ring.labels[1:], repeat=2)
        if a <= b or not ring.commutative
    ]
    kind = "commutative rules" if ring.commutative else "rules"
    lines = [
        f"{ring.name} has the labels {', '.join(names)} and the {kind} {'; '.join(rules) or 'of a unit'}"
    ]
    if twists := [f"{h} for {names[a]}" for a, h in given_twists(ring)]:
        lines.append(f"the twists given for {ring.name} are exp(2 pi i h), h = {', '.join(twists)}")
    symbols = [
        f"{letter}[{','.join([*(names[a] for a in key[:width]), *(str(i + 1) for i in key[width:])])}]"
        f" = {given.field.spell(x)}"
        for letter, width, table in (("F", 6, given.f), ("R", 3, given.r), ("P", 1, given.pivots))
        for key, x in table.items()
    ]
    return lines + [f"the symbols given for {ring.name} are {'; '.join(symbols)}"] * bool(symbols)


def twists_in_words(twists: Json) -> str:
    return f"twists exp(2 pi i h), h = {', '.join(str(fraction(h)) for h in sequence(twists))}"


def listed_numbers(value: Json, positions: Json) -> list[Number]:
    field, numbers = Field(value["field"]), sequence(value["numbers"])
    return [field.read(numbers[k]) for k in integers(positions, 0)]


def numbers_in_words(value: Json, positions: Json) -> str:
    return ", ".join(map(Field(value["field"]).spell, listed_numbers(value, positions)))


def f_symbols(question: Json, value: Json) -> list[str]:
    ring, braided = Ring(question["fusion"]), truth(question["braided"])
    equations = "the pentagon and hexagon equations" if braided else "the pentagon equations"
    count = len(ring.given.f) + len(ring.given.r) * braided + len(ring.given.pivots)
    is_extended = count and not ring.given.decimal
    if not truth(value["solvable"]):
        return [*refutation_in_words(ring, question, value, equations, count), *ring_in_words(ring)]
    field, is_unitary = Field(value["field"]), value["norms"] is not None
    kind, remark = "an exact solution", ", which is not shown to be unitary"
    if is_unitary and is_extended:
        remark = ", which becomes unitary after a change of gauge"
    elif is_unitary:
        kind, remark = "an exact unitary solution", ""
    elif not all(is_positive(field, d) for d in listed_numbers(value, value["dimensions"])):
        kind, remark = "an exact solution, not unitary as a dimension is negative,", ""
    subject = f"{count} symbols given for {{}} extend to" if is_extended else "fusion rules of {} have"
    twists = f", with the {twists_in_words(value['braiding']['twists'])}" if braided else ""
    return [
        f"the {subject.format(ring.name)} {kind} of {equations}{remark}{twists}"
        + f"; the {count} symbols given are decimals, and are no part of this claim" * ring.given.decimal,
        f"its {len(sequence(value['F']))} F-symbols lie in Q(zeta({field.order}))"
        + ", up to square roots of the vertices' norms" * is_unitary,
        f"it is rigid and spherical, with dimensions {numbers_in_words(value, value['dimensions'])}",
        *ring_in_words(ring),
    ]


def refutation_in_words(ring: Ring, question: Json, value: Json, equations: str, count: int) -> list[str]:
    if "failure" in value:
        return [f"the {count} symbols given for {ring.name} break {label(value['failure'])}"]
    obstruction, conditions, is_ribbon = value["obstruction"], [], False
    if obstruction == "codegrees":  # which rules out every category, braided or not
        equations = "the pentagon equations"
    elif obstruction != "commutativity":
        is_ribbon = question["braided"]
        conditions += ["twists"] * (is_ribbon and bool(given_twists(ring)))
        conditions += ["symbols"] * (obstruction == "equations" and count > 0 and not ring.given.decimal)
    given = f" with the given {' and '.join(conditions)}" if conditions else ""
    kind = "unitary solution" if obstruction == "verlinde" else "solution"
    lines = [
        f"the fusion rules of {ring.name} have no {kind} of {equations}{given}, {OBSTRUCTIONS[obstruction]}"
    ]
    ribbon = ", with the twists of a ribbon category" * is_ribbon
    lines.append(f"a solution is over the complex numbers, has invertible matrices, and is rigid{ribbon}")
    if obstruction == "codegrees":
        lines.append(
            f"the sum of all a * dual(a) has an eigenvalue whose minimal polynomial has the coefficients "
            f"{integers(value['polynomial'])}, from the highest; it is no d-number"
        )
    return lines


def modular_data(question: Json, value: Json) -> list[str]:
    ring, is_unitary = Ring(fields(question, "query", "fusion")[1]), truth(value["positive"])
    kind = "Frobenius-Perron dimensions" if is_unitary else "dimensions, not all positive,"
    dimensions = f"the fusion rules of {ring.name} have the {kind} {numbers_in_words(value, value['d'])}"
    if value["twists"] is None:
        return [dimensions, *ring_in_words(ring)]
    source = "are those of one solution for F and R" if None in ring.twists else "are given, not derived"
    outcome = "a degenerate S-matrix"
    if truth(value["modular"]):
        charge: Fraction = fraction(value["central_charge"])
        outcome = f"a unitary S-matrix, and central charge {charge} modulo {8 if is_unitary else 4}"
        sign = f" (modulo 8 it is {charge} by the sign convention that the total dimension is positive, "
        outcome += "" if is_unitary else f"{sign}and {(charge + 4) % 8} by the other)"
    outcome += "; a dimension is negative, so these are not the data of a unitary theory" * (not is_unitary)
    return [
        f"the fusion rules of {ring.name} and the {twists_in_words(value['twists'])} give {outcome}",
        f"the twists {source}; the rows of S are characters of the rules, as in Verlinde's formula",
        dimensions,
        *ring_in_words(ring),
    ]


def space_in_words(question: Json) -> list[str]:
    """The space of fusion trees that a question names, then its ring."""
    ring = Ring(question["fusion"])
    a, b = (ring.shown[integer(question[key], 0)] for key in ("anyon", "charge"))
    return [f"Hom({a}^{integer(question['strands'], 1)}, {b}) in {ring.name}", *ring_in_words(ring)]


def braid_generators(question: Json, value: Json) -> list[str]:
    space, *ring = space_in_words(question)
    if not integer(value["dimension"], 0):
        return [f"{space} is the zero space: there is no such fusion tree", *ring]
    kind = "matrices, which are not shown to be unitary," if value["norms"] is None else "unitary matrices"
    return [
        f"{space} has dimension {value['dimension']}, and its {kind} satisfy the braid relations",
        f"they are defined by one solution for F and R with the {twists_in_words(value['twists'])}, "
        "and another gauge would conjugate them",
        *ring,
    ]


def residuals(question: Json, value: Json) -> list[str]:
    _, data, tolerance = fields(question, "query", "fusion", "tolerance")
    ring = Ring(data)
    bounds = ", ".join(f"{label(name)} {label(bound)}" for name, bound in sorted(value["bounds"].items()))
    allowed = fraction(tolerance)
    places = len(str(allowed.denominator)) - 1
    shown = f"{allowed.numerator}e-{places}" if allowed.denominator == 10**places else allowed
    verdict = "all are within" if truth(value["within"]) else "one is above"
    return [
        f"the symbols given for {ring.name} have residuals of at most {label(value['bound'])}, and "
        f"{verdict} the tolerance {shown}; this does not show that a solution lies near",
        f"by equation: {bounds} (1/R is rounded to {PLACES} places)",
        f"the entries of F F^dagger - 1 are at most {label(value['unitarity'])}",
        *ring_in_words(ring),
    ]


def image(question: Json, value: Json) -> list[str]:
    _, model, word, order = fields(question, "query", "model", "word", "field")
    lines, theory, field = model_in_words(model), Theory(model["presentation"]), Field(order)
    matrix = field.spell_matrix(field.read_matrix(value, model["dimension"]))
    return [f"{quoted(model['name'])}({theory.spell(theory.word(word))}) is {matrix}", *lines]


def image_order(question: Json, value: Json) -> list[str]:
    model = fields(question, "query", "model")[1]
    lines, kind, name = model_in_words(model), model["presentation"]["kind"], quoted(model["name"])
    return [f"the order of the {kind} that the matrices of {name} generate is {size(value)}", *lines]
