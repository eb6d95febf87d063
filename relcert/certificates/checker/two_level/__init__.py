"""Groups of unitary matrices that one- and two-level gates generate."""

from ..proof import Rule, Statement
from . import synthesis

RULES: dict[str, Rule] = {"synthesis": synthesis.synthesis}

STATEMENTS: dict[str, Statement] = {"synthesis": synthesis.statement}
