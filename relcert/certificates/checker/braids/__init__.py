"""Braids: telling them apart, and the Jones polynomial of links."""

from ..claims import Claimable, Claims
from ..proof import Rule, Statement
from . import colourings, jones

RULES: dict[str, Rule] = {
    "braiding": colourings.braiding,
    "distinct_by_braiding": colourings.distinct_by_braiding,
    "jones": jones.jones,
    "jones_of_diagram": jones.jones_of_diagram,
}

STATEMENTS: dict[str, Statement] = {"jones": jones.in_words}

POLYNOMIAL = Claimable(
    lambda found, claimed: jones.terms_of(found.part) == jones.terms_of(claimed), jones.spell
)

CLAIMS: dict[str, Claims] = {"jones": {None: POLYNOMIAL}}
