"""Quantum circuits by their exact matrices, and the normal words of unitary matrices over Z[1/2, i]."""

from ..proof import Rule, Statement
from . import equivalence, synthesis

RULES: dict[str, Rule] = {
    "circuits_proportional": equivalence.proportional,
    "circuits_differ": equivalence.differ,
    "synthesis": synthesis.synthesis,
}

STATEMENTS: dict[str, Statement] = {
    "equivalent": equivalence.statement,
    "synthesis": synthesis.statement,
}
