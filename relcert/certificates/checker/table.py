"""Every rule and every kind of statement that the checker knows."""

import importlib
import sys
from functools import cache
from types import ModuleType

from .claims import Claims
from .proof import Rule, Statement
from .shapes import Rejected

# Each is a subpackage with the tables RULES, STATEMENTS and CLAIMS, and states these queries.
DOMAINS = {
    "words": "equal unequal homomorphism injective sound faithful convergent normal_form growth order",
    "cosets": "index member",
    "braids": "jones",
    "temperley_lieb": "temperley_lieb",
    "subgroups": "presentation abelian_invariants",
    "two_level": "generates synthesis",
    "element_orders": "",
    "automatic": "automatic",
    "linear": "howell hermite kernel in_span smith",
    "families": "equal_for_all",
    "amalgams": "amalgam factorisation",
    "circuits": "equivalent",
    "codes": "topological_order code_space logical_operators distance distance_bound",
    "fusion": "modular_data f_symbols residuals braid_generators image image_order",
    "weaves": "weave",
}


@cache
def rule_named(name: str) -> Rule:
    """No two domains share a name, so it only saves time to try first those that are loaded."""
    for domain in sorted(DOMAINS, key=lambda domain: f"{__package__}.{domain}" not in sys.modules):
        rules: dict[str, Rule] = importlib.import_module(f".{domain}", __package__).RULES
        if name in rules:
            return rules[name]
    raise Rejected("unknown rule")


@cache
def domain_of(query: str) -> ModuleType:
    for domain, queries in DOMAINS.items():
        if query in queries.split():
            return importlib.import_module(f".{domain}", __package__)
    raise Rejected("unknown query")


def statement_of(query: str) -> Statement:
    statement: Statement = domain_of(query).STATEMENTS[query]
    return statement


def claims_of(query: str) -> Claims:
    """What may be claimed of a query's value."""
    claims: Claims = domain_of(query).CLAIMS[query]
    return claims
