"""Reading the arguments of the queries about codes."""

from relcert.algebra.codes import Code
from relcert.grammar.arguments import Arguments
from relcert.grammar.values import evaluate
from relcert.grammar.vocabulary import Subject


def of_code(arguments: Arguments) -> Subject:
    return {"code": arguments.declared("code", Code)}


def of_torus(arguments: Arguments) -> Subject:
    """Two lattice vectors. A number is a length along x for the first, and along y for the second."""
    subject, torus = of_code(arguments), []
    for key in ("a1", "a2"):
        node = arguments.node(key)
        vector = evaluate(node, arguments.scope)
        if type(vector) is int and vector > 0:
            vector = [vector, 0] if key == "a1" else [0, vector]
        if not isinstance(vector, list) or list(map(type, vector)) != [int, int]:
            raise node.error("expected a positive length, or a lattice vector such as [3, -6]")
        torus.append(tuple(vector))
    if torus[0][0] * torus[1][1] == torus[0][1] * torus[1][0]:
        raise arguments.call.error("these vectors are parallel, so they do not make a torus")
    return {**subject, "torus": tuple(torus)}
