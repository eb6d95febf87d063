"""Reading the arguments of the queries about codes."""

from dataclasses import replace

from relcert.algebra.codes import Code, Torus
from relcert.grammar.arguments import Arguments
from relcert.grammar.values import evaluate
from relcert.grammar.vocabulary import Subject


def of_plane(arguments: Arguments) -> Subject:
    code = arguments.declared("code", Code)
    if code.dimensions != 2:
        raise arguments.call.error(
            f"{code.name} is {'in three dimensions' if code.dimensions else 'a finite code'}, "
            "and topological order is found only in two dimensions",
            "`code_space`, `distance` and `logical_operators` take it",
        )
    return {"code": code}


def of_torus(arguments: Arguments) -> Subject:
    """A lattice vector for each dimension. A number is a length along x, then y, then z."""
    code, torus = arguments.declared("code", Code), list[tuple[int, ...]]()
    if not arguments.has("a1") and not any(any(term[1:-1]) for terms in code.stabilizers for term in terms):
        stabilizers = tuple(tuple((term[0], term[-1]) for term in terms) for terms in code.stabilizers)
        code = replace(code, stabilizers=stabilizers, dimensions=0)  # no stabilizer leaves its cell
    usage = f"{arguments.call.name}({', '.join([code.name, *['6'] * code.dimensions])})"
    takes = f"is in {code.dimensions} dimensions, so its torus has as many sides" if code.dimensions else ""
    for axis in range(code.dimensions):
        if not arguments.has(f"a{axis + 1}"):
            raise arguments.call.error(f"{code.name} {takes}", f"as in {usage}")
        node = arguments.node(f"a{axis + 1}")
        vector = evaluate(node, arguments.scope)
        if type(vector) is int and vector > 0:
            vector = [vector * (other == axis) for other in range(code.dimensions)]
        if not isinstance(vector, list) or list(map(type, vector)) != [int] * code.dimensions:
            example = [3, -6, 0][: code.dimensions]
            raise node.error(f"expected a positive length, or a lattice vector such as {example}")
        torus.append(tuple(vector))
    if arguments.has(f"a{code.dimensions + 1}"):
        raise arguments.call.error(
            f"{code.name} {takes or 'is a finite code, and has no torus'}", f"as in {usage}"
        )
    if not Torus(torus).cells:
        flat = "parallel" if code.dimensions == 2 else "coplanar"
        raise arguments.call.error(f"these vectors are {flat}, so they do not make a torus")
    return {"code": code, "torus": tuple(torus)}


def distance_bound(subject: Subject, relation: str, bound: int) -> tuple[str, Subject]:
    return "distance_bound", {**subject, "relation": relation, "bound": bound}
