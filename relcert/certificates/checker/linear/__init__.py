"""Matrices over Z and Z_d."""

from ..proof import Rule, Statement

RULES: dict[str, Rule] = {}
STATEMENTS: dict[str, Statement] = {}
