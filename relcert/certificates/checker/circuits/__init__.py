"""The equivalence of quantum circuits, by Pauli rotations or by their exact matrices."""

from ..claims import TRUTH, Claims
from ..proof import Rule, Statement
from . import matrices, question, rotations

RULES: dict[str, Rule] = {
    "circuits_proportional": matrices.proportional,
    "circuits_differ": matrices.differ,
    "circuits_equal": rotations.equal,
    "circuits_within": rotations.within,
    "circuits_move_pauli": rotations.moved_pauli,
    "circuits_move_state": rotations.moved_state,
    "circuits_measure_apart": rotations.measurements_differ,
}

STATEMENTS: dict[str, Statement] = {
    "equivalent": question.statement,
}

CLAIMS: dict[str, Claims] = {
    "equivalent": {"equivalent": TRUTH},
}
