"""Comparing a claim with a certified value, as the mathematical objects that the two stand for.

A topic's table CLAIMS lists, by query, what may be claimed: fields by name, and the whole value as None.
"""

import json
from collections.abc import Callable
from typing import NamedTuple

from .proof import Proof
from .shapes import Json, integer, require, same, truth

SEVERAL_ANSWERS = "one answer among several does not settle the claim"


class Found(NamedTuple):
    """The certified side of a comparison."""

    part: Json  # the field that the claim is about, or else the whole value
    value: Json
    question: Json
    proof: Proof  # to meter a comparison that computes


class Claimable(NamedTuple):
    """`agrees` says whether the claimed data stand for the same object as the certified, or for another.

    It refuses what it cannot read as such an object, or cannot tell from it. `spell` gives either in words,
    from the question and the data. If the part `is_choice` for a question, as a basis or a gauge is, other
    right answers differ in it, so it settles a claim only by exhibiting it.
    """

    agrees: Callable[[Found, Json], bool]
    spell: Callable[[Json, Json], str] = lambda question, data: json.dumps(data)
    is_choice: Callable[[Json], bool] = lambda question: False
    derived: Callable[[Json, Json], Json] | None = None  # from question and value, a field that it lacks


Claims = dict[str | None, Claimable]


class RuledOut(NamedTuple):
    """`value` is not among the right answers to `question`."""

    question: dict[str, Json]
    value: Json


def same_size(found: Found, claimed: Json) -> bool:
    return bool(found.part == (claimed if claimed == "infinite" else integer(claimed)))


def identical(found: Found, claimed: Json) -> bool:
    """For data with many spellings, where nothing tells another spelling from another object."""
    require(same(found.part, claimed), "it is written otherwise, and may or may not be the same")
    return True


TRUTH = Claimable(lambda found, claimed: found.part is truth(claimed))
INTEGER = Claimable(lambda found, claimed: same(found.part, integer(claimed)))
SIZE = Claimable(same_size, lambda question, size: str(size))
AS_WRITTEN = Claimable(identical)
CHOICE = Claimable(lambda found, claimed: same(found.part, claimed), is_choice=lambda question: True)


def part_of(claims: Claims, field: str | None, question: Json, value: Json) -> Json:
    derived = claims[field].derived
    return derived(question, value) if derived else value if field is None else value.get(field)


def holds(proof: Proof, claims: Claims, claim: Json, value: Json) -> bool:
    """Whether the established value, or one field of it, is as claimed."""
    field, relation, claimed = claim["field"], claim["relation"], claim["value"]
    require(relation in ("=", "!="), "unknown relation in the claim")
    require(field in claims, "no claim can be made about this part of the value")
    part = part_of(claims, field, proof.question, value)
    require(part is not None, "the value leaves this field open")
    agrees = claims[field].agrees(Found(part, value, proof.question, proof), claimed)
    if claims[field].is_choice(proof.question):
        wrong = (item for item in proof.items if isinstance(item, RuledOut) and field is None)
        settled = relation == "=" if agrees else any(same(item, (proof.question, claimed)) for item in wrong)
        require(settled, SEVERAL_ANSWERS)
    return agrees is (relation == "=")


def claim_in_words(claims: Claims, question: Json, claim: Json, value: Json, is_true: bool) -> list[str]:
    """What was claimed, unless the statement has just said it."""
    field, is_equation, spell = claim["field"], claim["relation"] == "=", claims[claim["field"]].spell
    part = part_of(claims, field, question, value)
    if field is None and type(part) is bool:
        return [] if is_true else ["claimed: the opposite"]
    claimed = f"claimed: {field or 'the value'} {'is' if is_equation else 'is not'} "
    claimed += spell(question, claim["value"])
    if same(part, claim["value"]):
        return [] if field is None and is_equation else [claimed]
    if is_true is is_equation:
        return [f"{claimed}, which is the same as {spell(question, part)}"]
    return [claimed if field is None else f"{claimed}, and it is {spell(question, part)}"]
