"""The functions that give the matrices of a model."""

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.diagram_modules import DiagramModule
from relcert.algebra.kauffman import diagram_matrices, jones_matrices, kauffman, loop_value
from relcert.algebra.matrices import LARGEST_DIMENSION, ONE, Matrix
from relcert.grammar.arguments import Arguments
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node

from .syntax import OF_DIAGRAMS, exact_number, read_representation, read_strands, require_size


def generator_matrices(call: Node, scope: Scope) -> list[Matrix]:
    """temperley_lieb_matrices(n, d = 1, representation, through): U_1 to U_(n-1)."""
    arguments = Arguments(call, scope)
    strands = read_strands(arguments)
    d = exact_number(arguments.node("d"), scope) if arguments.has("d") else ONE
    return _generators(arguments, strands, d)


def kauffman_matrices(call: Node, scope: Scope) -> list[Matrix]:
    """kauffman(n, A, representation, through): sigma_1 to sigma_(n-1)."""
    arguments = Arguments(call, scope)
    strands, node = read_strands(arguments), arguments.node("A")
    a = exact_number(node, scope)
    if not a:
        raise node.error("A cannot be 0", "sigma_i is A + A^-1 U_i")
    return kauffman(_generators(arguments, strands, loop_value(a)), a)


def _generators(arguments: Arguments, strands: int, d: Cyclotomic) -> list[Matrix]:
    representation, through = read_representation(arguments, strands, (*OF_DIAGRAMS, "jones"))
    arguments.finish()
    if representation == "jones":
        return jones_matrices(strands, d, through)
    require_size(arguments, strands, through, LARGEST_DIMENSION)
    return diagram_matrices(DiagramModule.build(strands, representation, through), d)
