"""How a group is built from finite subgroups: amalgams, and normal forms as unique products."""

from ..claims import TRUTH, Claims
from ..proof import Rule, Statement
from . import colimits, products

RULES: dict[str, Rule] = {"amalgam": colimits.amalgam, "factorisation": products.factorisation}

STATEMENTS: dict[str, Statement] = {"amalgam": colimits.in_words, "factorisation": products.in_words}

CLAIMS: dict[str, Claims] = {"amalgam": {None: TRUTH}, "factorisation": {None: TRUTH}}
