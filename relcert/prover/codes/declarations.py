"""Building stabilizer codes from their declarations, and from check matrices."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from relcert.algebra import codes
from relcert.algebra.codes import Code, as_vector, failing_shift, first_clash
from relcert.algebra.laurent import TRANSLATIONS, Polynomial
from relcert.algebra.linear import Matrix
from relcert.grammar.arguments import Arguments
from relcert.grammar.declarations import declare_let, entries, instance_suffix
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import declared, integer

from ..linear.declarations import read_modulus, read_rows
from .lattice_operators import FORMS, LatticeOperator, read_operator
from .pauli_strings import is_finite, read_string, string_length


class _Block:
    """The entries of a `code`, read in order."""

    def __init__(self, block: Node, scope: Scope, most_qudits: int, most_stabilizers: int) -> None:
        self.block, self.scope = block, scope.child(dict(TRANSLATIONS)).child({})
        self.most_qudits, self.most_stabilizers = most_qudits, most_stabilizers
        self.qudits = 0
        self.labels: list[str] = []

    def stabilizers(self) -> Iterator[tuple[Node, Scope]]:
        for entry, inner in entries(self.block, self.scope):
            if entry.kind == "let":
                declare_let(entry, inner, self.scope)
            elif entry.kind == "qudits":
                if self.qudits:
                    raise entry.error("`qudits` is given once, before the stabilizers")
                self.qudits = self._count_qudits(entry)
            else:
                label, *bodies = entry.children
                if label and len(bodies) > 1:
                    raise label.error("a name is for one stabilizer")
                for body in bodies:
                    number = len(self.labels) + 1
                    self.labels.append(
                        label.text + instance_suffix(inner, self.scope) if label else f"S{number}"
                    )
                    if number > self.most_stabilizers:
                        raise entry.error(
                            f"there are more stabilizers than the limit of {self.most_stabilizers:,}"
                        )
                    yield body, inner

    def _count_qudits(self, entry: Node) -> int:
        """Their number; or their names, which then stand for 0, 1, ..."""
        first, *others = entry.children
        if not others and (first.kind != "name" or self.scope.find(first.name, first) is not None):
            return integer(first, self.scope, 1, self.most_qudits)
        for number, child in enumerate(entry.children):
            if child.kind != "name" or child.name in TRANSLATIONS or number >= self.most_qudits:
                raise child.error(
                    f"expected the number of qudits, or up to {self.most_qudits} names but x and y"
                )
            self.scope.declare(child.name, number, child)
        return len(entry.children)


def build_code(name: str, node: Node, scope: Scope) -> Code:
    head, ring, block = node.children
    modulus = read_modulus(ring, scope) if ring else 2
    if not 2 <= modulus <= codes.LARGEST_DIMENSION:
        raise ring.error(f"the dimension of a qudit lies between 2 and {codes.LARGEST_DIMENSION:,}")
    first = next((part.children[1] for part in block.walk() if part.kind == "stabilizer"), None)
    code = (_finite_code if first and is_finite(first) else _lattice_code)(name, block, scope, modulus)
    if code is None:
        raise head.error(f"{name} has no stabilizers", FORMS)
    return code


def _finite_code(name: str, node: Node, scope: Scope, modulus: int) -> Code | None:
    block, written = _Block(node, scope, codes.LARGEST_FINITE_CODE, codes.LARGEST_FINITE_CODE), []
    for body, inner in block.stabilizers():
        block.qudits = block.qudits or string_length(body)
        written.append((body, *read_string(body, inner, block.qudits, modulus)))
    if not written:
        return None
    bodies, phases, rows = zip(*written, strict=True)
    code = replace(Code.finite(name, modulus, block.qudits, rows, phases), labels=tuple(block.labels))
    if clash := first_clash(code):
        later, earlier = (code.labels[number] for number in clash)
        raise bodies[clash[0]].error(f"the stabilizer {later} does not commute with {earlier}")
    return code


def _lattice_code(name: str, node: Node, scope: Scope, modulus: int) -> Code | None:
    block, operators = _Block(node, scope, codes.MOST_QUDITS, codes.MOST_STABILIZERS), list[LatticeOperator]()
    for body, inner in block.stabilizers():
        operators.append(read_operator(body, inner, block.qudits, modulus))
        block.qudits = len(operators[0].parts) // 2
        _require_commuting(body, operators, block.labels, modulus)
    if not operators:
        return None
    dimensions = max(operator.dimensions for operator in operators)
    stabilizers = tuple(as_vector(operator.parts, modulus, dimensions) for operator in operators)
    phases = tuple(operator.phase for operator in operators if operator.phase is not None)
    code = Code(name, modulus, block.qudits, tuple(block.labels), stabilizers, dimensions)
    return replace(code, written_phases=phases) if len(phases) == len(operators) else code


def _require_commuting(node: Node, operators: list[LatticeOperator], labels: list[str], modulus: int) -> None:
    for label, other in zip(labels, operators, strict=True):
        with node.blamed():
            shift = failing_shift(other.parts, operators[-1].parts, modulus)
        if shift is not None:
            shown = shift[: max(other.dimensions, operators[-1].dimensions)]
            moved = f"{label} shifted by {shown}, that is by {Polynomial({shift: 1})}"
            hint = "each stabilizer must commute with every translate of every stabilizer"
            raise node.error(f"the stabilizer {labels[-1]} does not commute with {moved}", hint)


def build_named_code(name: str, node: Node, scope: Scope) -> Code:
    return replace(declared(node.children[1], scope, Code), name=name)


def css_code(call: Node, scope: Scope) -> Code:
    """css_code(hx, hz, d = 2), each a matrix or the name of a file."""
    return _from_checks(call, scope, "hx", "hz")


def stabilizer_code(call: Node, scope: Scope) -> Code:
    """stabilizer_code(checks, d = 2), for the matrix [X | Z] or the name of a file."""
    return _from_checks(call, scope, "checks")


def _from_checks(call: Node, scope: Scope, *keys: str) -> Code:
    from relcert.formats.codes.checks import Checks, assembled
    from relcert.formats.codes.reading import read_checks

    arguments, parts = Arguments(call, scope), list[Checks]()
    for node in map(arguments.node, keys):
        given = read_rows(node, scope)
        with node.blamed():
            if isinstance(given, str):
                parts += read_checks(Path(node.span.file).parent / given).parts
            else:
                matrix = given if isinstance(given, Matrix) else Matrix.of("", given)
                parts.append(Checks.of(matrix.rows, matrix.width, matrix.modulus))
    modulus = arguments.integer("d", 0, 2)
    arguments.finish()
    return assembled("code", parts, modulus)
