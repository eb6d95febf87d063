"""Weaves: braids of three anyons whose matrix is near a given gate."""

from ..claims import Claims
from ..proof import Rule, Statement
from . import distance, statements

RULES: dict[str, Rule] = {"weave": distance.weave}

STATEMENTS: dict[str, Statement] = {"weave": statements.in_words}

CLAIMS: dict[str, Claims] = {"weave": statements.OF_WEAVES}
