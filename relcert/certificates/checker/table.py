"""Every rule and every kind of statement that the checker knows."""

import importlib
from functools import cache
from typing import Any

from .proof import Rule, Statement
from .shapes import Rejected

# Each is a subpackage with the tables RULES and STATEMENTS. It is loaded only if those before it lack a name.
DOMAINS = (
    "words",
    "cosets",
    "subgroups",
    "element_orders",
    "automatic",
    "linear",
    "families",
    "braids",
    "temperley_lieb",
    "two_level",
    "circuits",
    "codes",
    "fusion",
    "weaves",
    "amalgams",
)


def entry(table: str, name: str, complaint: str) -> Any:
    for domain in DOMAINS:
        entries = getattr(importlib.import_module(f".{domain}", __package__), table)
        if name in entries:
            return entries[name]
    raise Rejected(complaint)


@cache
def rule_named(name: str) -> Rule:
    rule: Rule = entry("RULES", name, "unknown rule")
    return rule


@cache
def statement_of(query: str) -> Statement:
    statement: Statement = entry("STATEMENTS", query, "unknown query")
    return statement
