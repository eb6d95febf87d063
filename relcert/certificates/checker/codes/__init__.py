"""Pauli stabilizer codes: finite ones, and those with translations on the infinite lattice and on tori."""

from ..claims import AS_WRITTEN, CHOICE, INTEGER, TRUTH, Claimable, Claims
from ..linear.values import ABELIAN_GROUP
from ..proof import Rule, Statement
from . import anyons, condition, distance, logical_operators, names, order, statements, statistics, tori

RULES: dict[str, Rule] = {
    "code_condition": condition.holds,
    "code_not_topological": condition.fails,
    "code_anyons": anyons.anyons,
    "code_statistics": statistics.statistics,
    "code_topological": order.topological,
    "code_space": tori.by_elimination,
    "code_space_by_anyons": tori.by_anyons,
    "code_basis": logical_operators.basis,
    "logical_operators": logical_operators.logical_operators,
    "distance_at_most": distance.at_most,
    "distance_at_least": distance.at_least,
    "distance": distance.distance,
    "distance_bound": distance.distance_bound,
}

STATEMENTS: dict[str, Statement] = {
    "topological_order": statements.topological_order,
    "code_space": statements.code_space,
    "logical_operators": statements.logical_operators,
    "distance": statements.distance,
    "distance_bound": statements.distance_bound,
}

SIZE: Claims = {"dimension": INTEGER, "n": INTEGER, "k": INTEGER}

CLAIMS: dict[str, Claims] = {
    "topological_order": {
        "topological": TRUTH,
        "fusion_group": ABELIAN_GROUP,
        "spin_counts": AS_WRITTEN,
        "period_x": INTEGER,
        "period_y": INTEGER,
        "name": Claimable(names.same_theory),
        "braiding": CHOICE,
        "pairs": CHOICE,
    },
    "code_space": SIZE,
    "logical_operators": SIZE,
    "distance": {"distance": INTEGER, **SIZE},
    "distance_bound": {"holds": TRUTH},
}
