"""Translation-invariant stabilizer codes, on the infinite lattice and on tori."""

from ..proof import Rule, Statement
from . import anyons, condition, order, statements, statistics, tori

RULES: dict[str, Rule] = {
    "code_condition": condition.holds,
    "code_not_topological": condition.fails,
    "code_anyons": anyons.anyons,
    "code_statistics": statistics.statistics,
    "code_topological": order.topological,
    "code_space": tori.by_elimination,
    "code_space_by_anyons": tori.by_anyons,
}

STATEMENTS: dict[str, Statement] = {
    "topological_order": statements.topological_order,
    "code_space": statements.code_space,
}
