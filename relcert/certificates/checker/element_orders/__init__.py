"""The order of an element, as the order of the subgroup that it generates."""

from ..proof import Rule, Statement
from . import powers

RULES: dict[str, Rule] = {
    "order_by_powers": powers.order_by_powers,
    "large_trace": powers.large_trace,
    "irreducible_powers": powers.irreducible_powers,
    "infinite_by_element": powers.infinite_by_element,
    "infinite_subgroup_by_element": powers.infinite_subgroup_by_element,
}

STATEMENTS: dict[str, Statement] = {}
