"""Groups of unitary matrices that one- and two-level gates generate."""

from ..proof import Rule, Statement
from . import peaks, synthesis

RULES: dict[str, Rule] = {"peak_reduction": peaks.peak_reduction, "synthesis": synthesis.synthesis}

STATEMENTS: dict[str, Statement] = {"synthesis": synthesis.statement}
