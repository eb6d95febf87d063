"""Which earlier statements a claim may rest on. The file alone decides, so certificates are reproducible."""

from typing import Any

from relcert.algebra.presentations import Map
from relcert.grammar.spec import Claim, SpecData

from .table import QUERIES

EQUATIONS_USE = ("equal", "faithful", "equal_for_all", "automatic")


def possible_lemmas(spec: SpecData) -> dict[str, list[Claim]]:
    """For each claim, the earlier statements that its query uses and that speak of one of the same things."""
    topics = {claim: _topics(claim) for claim in spec.statements}
    maps = [thing for thing in spec.declared.values() if isinstance(thing, Map)]
    lemmas = {}
    for position, claim in enumerate(spec.statements):
        uses = QUERIES[claim.query].uses if claim.query in QUERIES else EQUATIONS_USE
        about = set(topics[claim])
        if claim.query in ("faithful", "injective"):  # these are inherited backwards along maps
            for _ in maps:
                about |= {id(mapping.target) for mapping in maps if id(mapping.source) in about}
        lemmas[claim.name] = [
            earlier
            for earlier in spec.statements[:position]
            if (earlier.query in uses and not about.isdisjoint(topics[earlier]))
            or (earlier.assumed and earlier.query == claim.query)
        ]
    return lemmas


def _topics(claim: Claim) -> set[int | str]:
    """The identities of the declared things in a claim, and of their presentations."""
    if "family" in claim.subject:  # each claim reads its family afresh
        return {claim.subject["family"].name}
    things: list[Any] = [thing for thing in claim.subject.values() if hasattr(thing, "to_json")]
    parts = [getattr(thing, part, None) for thing in things for part in ("presentation", "source", "target")]
    return {id(thing) for thing in things + parts if thing is not None}
