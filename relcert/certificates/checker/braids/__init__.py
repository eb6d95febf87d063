"""Braids: telling them apart, and the Jones polynomial of their closures."""

from ..proof import Rule, Statement
from . import colourings, jones

RULES: dict[str, Rule] = {
    "braiding": colourings.braiding,
    "distinct_by_braiding": colourings.distinct_by_braiding,
    "jones": jones.jones,
}

STATEMENTS: dict[str, Statement] = {"jones": jones.in_words}
