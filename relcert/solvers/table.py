"""Every domain, and the language that they add up to."""

from relcert.grammar.vocabulary import Query, Vocabulary

from . import (
    amalgams,
    braids,
    circuits,
    codes,
    cosets,
    families,
    fusion,
    linear,
    subgroups,
    syllables,
    synthesis,
    temperley_lieb,
    weaves,
    words,
)
from .domain import Domain

DOMAINS: list[Domain] = [
    words.DOMAIN,
    families.DOMAIN,
    cosets.DOMAIN,
    subgroups.DOMAIN,
    syllables.DOMAIN,
    synthesis.DOMAIN,
    circuits.DOMAIN,
    amalgams.DOMAIN,
    linear.DOMAIN,
    codes.DOMAIN,
    fusion.DOMAIN,
    temperley_lieb.DOMAIN,
    braids.DOMAIN,
    weaves.DOMAIN,
]

QUERIES = {query.name: query for domain in DOMAINS for query in domain.queries}
TACTICS = {tactic.name: tactic for domain in DOMAINS for tactic in domain.tactics}


def default_timeout(query: str) -> float:
    """Equations are no Query: the language reads them itself."""
    return QUERIES[query].timeout if query in QUERIES else Query.timeout


VOCABULARY = Vocabulary(
    QUERIES,
    TACTICS,
    {name: function for domain in DOMAINS for name, function in domain.functions.items()},
    {name: builder for domain in DOMAINS for name, builder in domain.declarations.items()},
    {name: constant for domain in DOMAINS for name, constant in domain.constants.items()},
)
