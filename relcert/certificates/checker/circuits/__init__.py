"""Quantum circuits by their exact matrices."""

from ..proof import Rule, Statement
from . import equivalence

RULES: dict[str, Rule] = {
    "circuits_proportional": equivalence.proportional,
    "circuits_differ": equivalence.differ,
}

STATEMENTS: dict[str, Statement] = {
    "equivalent": equivalence.statement,
}
