"""Reading the arguments of the queries about fusion rings and models."""

from fractions import Fraction
from math import lcm
from typing import Any

from relcert.algebra.fusion_rings import FusionRing, plain
from relcert.algebra.models import Model
from relcert.algebra.presentations import Json
from relcert.errors import Undecided
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import as_matrix
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject

from .declarations import read_ring
from .given import read_twist
from .labels import read_label

MOST_STRANDS = 1000
TOLERANCE = Fraction(1, 10**9)


def of_ring(arguments: Arguments) -> Subject:
    return {"fusion": read_ring(arguments.node("fusion"), arguments.scope)}


def of_equations(arguments: Arguments) -> Subject:
    subject = {**of_ring(arguments), "braided": arguments.flag("braided", True)}
    return subject | ({"unitary": True} if arguments.flag("unitary", False) else {})


def of_space(arguments: Arguments) -> Subject:
    ring = of_ring(arguments)["fusion"]
    labels = {key: read_label(arguments.node(key), arguments.scope, ring) for key in ("anyon", "charge")}
    return {"fusion": ring, **labels, "strands": arguments.integer("strands", low=1, high=MOST_STRANDS)}


def of_decimals(arguments: Arguments) -> Subject:
    ring: FusionRing = of_ring(arguments)["fusion"]
    tolerance = arguments.value("tolerance") if arguments.has("tolerance") else TOLERANCE
    if type(tolerance) not in (int, Fraction) or tolerance < 0:
        raise arguments.call.error("the tolerance is a number such as 1e-12")
    if not ring.f or 4 % ring.to_json()["given"]["field"]:
        raise arguments.call.error(f"{ring.name} has no decimal symbols", "`f_symbols` checks exact ones")
    for table, keys in ((ring.f, ring.f_keys), (ring.r, ring.r_keys), (ring.pivots, ring.pivot_keys)):
        for key in (key for key in keys if table and key not in table):
            raise arguments.call.error(f"{ring.name} does not give {ring.spell_symbol(key)}")
    return {"fusion": ring, "tolerance": plain(Fraction(tolerance))}


def of_word(arguments: Arguments) -> Subject:
    model = arguments.declared("model", Model)
    return {"model": model, "word": arguments.word("word", model.presentation), "field": model.field_order}


def matrix_value(node: Node, scope: Scope, subject: Subject) -> Json:
    """Widens the question's field to hold the claimed matrix, so that equal matrices are equal as JSON."""
    from relcert.algebra.cyclotomic import SCALARS
    from relcert.algebra.matrices import Matrix

    value, size = values.evaluate(node, scope), subject["model"].dimension
    matrix = Matrix.identity(size) * value if isinstance(value, SCALARS) else as_matrix(value)
    if matrix.dimension != size:
        raise node.error(f"this matrix has size {matrix.dimension}, but those of the model have size {size}")
    subject["field"] = lcm(subject["field"], matrix.field_order)
    return matrix.to_json(subject["field"])


def twists_value(node: Node, scope: Scope, subject: Subject) -> Json:
    if None in subject["fusion"].twists:
        raise node.error(
            "fusion rules do not determine twists", "state them with `twist`, and prove f_symbols"
        )
    if node.kind != "list":
        raise node.error("expected a list of twists, such as [0, 2/5]")
    return [plain(read_twist(*member) % 1) for member in values.members(node, scope)]


def solver_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    lowest = {"restarts": 1, "seed": 0}
    return {key: arguments.integer(key, low=low) for key, low in lowest.items() if arguments.has(key)}


def orbit_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    return {"max_points": arguments.integer("max_points", low=1)} if arguments.has("max_points") else {}


def braid_matrices(call: Node, scope: Scope) -> list[Any]:
    """`braid_generators` in an expression: the matrices, each divided by `phase`."""
    from relcert.algebra.cyclotomic import SCALARS
    from relcert.algebra.matrices import require_dimension

    from .solutions import standard_generators, stored_generators

    arguments = Arguments(call, scope)
    ring, a, b, m = of_space(arguments).values()
    phase = arguments.value("phase") if arguments.has("phase") else 1
    arguments.finish()
    if not isinstance(phase, SCALARS) or not phase:
        raise call.error("the phase is a number other than 0, such as zeta(24)")
    try:
        generators = stored_generators(ring, a, b, m) or standard_generators(ring, a, b, m)
    except Undecided as failure:
        raise call.error(str(failure)) from None
    if not generators.basis:
        raise call.error(
            f"Hom({ring.labels[a]}^{m}, {ring.labels[b]}) is the zero space, so it has no matrices"
        )
    require_dimension(len(generators.basis))
    return [matrix / phase for matrix in generators.normalised().matrices]
