"""Reading the arguments of the matrix queries."""

from relcert.algebra.linear import Matrix, integer_row, residues
from relcert.algebra.presentations import Json
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate
from relcert.grammar.vocabulary import Subject

from .declarations import read_rows


def of_matrix(arguments: Arguments) -> Subject:
    """A declared matrix, or a list of rows of integers."""
    node = arguments.node("matrix")
    matrix = read_rows(node, arguments.scope)
    if isinstance(matrix, list):
        with node.blamed():
            matrix = Matrix.of("M", matrix)
    if not isinstance(matrix, Matrix):
        raise node.error(f"`{node.text}` is {kind_of(matrix)}", "expected one declared with `matrix`")
    return {"matrix": matrix}


def of_vector(arguments: Arguments) -> Subject:
    matrix, node = of_matrix(arguments)["matrix"], arguments.node("vector")
    with node.blamed():
        vector = integer_row(evaluate(node, arguments.scope), "this vector")
    if len(vector) != matrix.width:
        raise node.error(
            f"this vector has length {len(vector)}, but the rows of {matrix.name} have length {matrix.width}"
        )
    return {"matrix": matrix, "vector": residues(vector, matrix.modulus)}


def rows_value(node: Node, scope: Scope, subject: Subject) -> Json:
    rows = read_rows(node, scope)
    if rows == []:
        return []
    rows = rows.rows if isinstance(rows, Matrix) else rows
    return Matrix.of("", rows, subject["matrix"].modulus).to_json()["rows"]


def diagonal_value(node: Node, scope: Scope, subject: Subject) -> Json:
    return list(residues(integer_row(evaluate(node, scope), "a diagonal"), subject["matrix"].modulus))
