"""Reading `weave(FUSION, a, b, target, tolerance)`."""

from fractions import Fraction
from typing import NoReturn

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.matrices import Matrix
from relcert.algebra.presentations import Json
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import as_matrix, kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject
from relcert.prover.fusion.labels import read_label


def of_gate(arguments: Arguments) -> Subject:
    """The total charge b may be left out, and is then a."""
    given = [child.name if child.kind == "keyword" else None for child in arguments.call.children[1:]]
    has_charge = "b" in given or sum(name != "any_braid" for name in given) > 4
    ring = arguments.declared("fusion", FusionRing)
    anyon = read_label(arguments.node("a"), arguments.scope, ring)
    return {
        "fusion": ring,
        "anyon": anyon,
        "charge": read_label(arguments.node("b"), arguments.scope, ring) if has_charge else anyon,
        "target": _target(arguments.node("target"), arguments.scope),
        "tolerance": _tolerance(arguments.node("tolerance"), arguments.scope),
        "any_braid": arguments.flag("any_braid", False),
    }


def _target(node: Node, scope: Scope) -> Json:
    with node.blamed():
        gate = as_matrix(values.evaluate(node, scope))
        if gate.dimension != 2:
            raise node.error(f"the target is a 2 x 2 matrix, not {gate.dimension} x {gate.dimension}")
        square = gate * gate.adjoint()
        if not square[0, 0] or square != Matrix.identity(2) * square[0, 0]:
            hint = "entries are exact; round a gate in the form [[a, b], [-conj b, conj a]]"
            raise node.error("the target is not a multiple of a unitary matrix", hint)
        return {"field": gate.field_order, "matrix": gate.to_json(gate.field_order)}


def _tolerance(node: Node, scope: Scope) -> int | Fraction:
    tolerance = values.evaluate(node, scope)
    if isinstance(tolerance, bool) or not isinstance(tolerance, int | Fraction):
        raise node.error(f"a tolerance is a rational number, such as 1e-2, not {kind_of(tolerance)}")
    if tolerance < 0:
        raise node.error("a tolerance cannot be negative")
    return tolerance


def no_value(node: Node, scope: Scope, subject: Subject) -> NoReturn:
    raise node.error("many braids lie near a gate, so `weave` is not compared with a value", "leave this out")
