"""Temperley-Lieb algebras: their action on planar diagrams, and telling words apart."""

from ..proof import Rule, Statement
from . import representations, separation

RULES: dict[str, Rule] = {
    "temperley_lieb": representations.temperley_lieb,
    "diagrams": separation.diagrams,
    "distinct_by_diagrams": separation.distinct_by_diagrams,
}

STATEMENTS: dict[str, Statement] = {"temperley_lieb": representations.in_words}
