"""Equations that hold in every presentation of an indexed family."""

from ..claims import TRUTH, Claims
from ..proof import Rule, Statement
from . import cases, members, schemas

RULES: dict[str, Rule] = {
    "family": cases.family,
    "family_case": cases.family_case,
    "family_cover": cases.family_cover,
    "for_all": cases.for_all,
    "not_for_all": members.not_for_all,
}

STATEMENTS: dict[str, Statement] = {"equal_for_all": schemas.statement}

CLAIMS: dict[str, Claims] = {"equal_for_all": {None: TRUTH}}
