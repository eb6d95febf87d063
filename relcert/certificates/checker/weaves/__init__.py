"""Weaves: braids of three anyons whose matrix is near a given gate."""

from ..proof import Rule, Statement
from . import distance

RULES: dict[str, Rule] = {"weave": distance.weave}

STATEMENTS: dict[str, Statement] = {"weave": distance.in_words}
