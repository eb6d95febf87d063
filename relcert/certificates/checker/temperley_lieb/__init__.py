"""Temperley-Lieb algebras: their action on planar diagrams, and telling words apart."""

from ..claims import AS_WRITTEN, INTEGER, TRUTH, Claimable, Claims
from ..proof import Rule, Statement
from . import representations, separation

RULES: dict[str, Rule] = {
    "temperley_lieb": representations.temperley_lieb,
    "diagrams": separation.diagrams,
    "distinct_by_diagrams": separation.distinct_by_diagrams,
}

STATEMENTS: dict[str, Statement] = {"temperley_lieb": representations.in_words}

CLAIMS: dict[str, Claims] = {
    "temperley_lieb": {
        "dimension": INTEGER,
        "size": INTEGER,
        "relations_hold": TRUTH,
        "cells": Claimable(representations.same_cells),
        "ideals": Claimable(representations.same_ideals),
        # These depend on how the diagrams are numbered.
        **dict.fromkeys((None, "basis", "actions", "ideal_members"), AS_WRITTEN),
    }
}
