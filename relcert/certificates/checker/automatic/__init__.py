"""Shortlex automatic structures, and what their word acceptors decide."""

from ..claims import INTEGER, Claims
from ..proof import Rule, Statement
from . import acceptors, descriptions, structures

RULES: dict[str, Rule] = {
    "automatic_structure": structures.automatic_structure,
    "automatic": descriptions.automatic,
    "recall_acceptor": descriptions.recall_acceptor,
    "accepted_form": acceptors.accepted_form,
    "distinct_accepted_forms": acceptors.distinct_accepted_forms,
    "count_accepted": acceptors.count_accepted,
    "growth_of_accepted": acceptors.growth_of_accepted,
    "accepted_powers": acceptors.accepted_powers,
}

STATEMENTS: dict[str, Statement] = {"automatic": descriptions.in_words}

CLAIMS: dict[str, Claims] = {"automatic": {"states": INTEGER, "growth_series": descriptions.SERIES}}
