"""Every domain, and the language that they add up to."""

import importlib
from pathlib import Path

from relcert.grammar.vocabulary import Query, Vocabulary

from .domain import Domain

# Each subpackage is a topic.
DOMAINS: list[Domain] = [
    importlib.import_module(f"{__package__}.{folder.parent.name}").DOMAIN
    for folder in sorted(Path(__file__).parent.glob("*/__init__.py"))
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
