"""Questions with several right answers. One answer to such a question says nothing against another."""

from typing import NamedTuple

from .shapes import Json


class RuledOut(NamedTuple):
    """`value` is not among the right answers to `question`."""

    question: dict[str, Json]
    value: Json


# For the queries whose values hold a choice, such as a basis or a gauge: the fields that do not depend on it.
DETERMINED_FIELDS = {
    "presentation": (),
    "weave": (),
    "smith": ("diagonal",),
    "howell": ("rows", "relations"),
    "hermite": ("rows", "relations"),
    "in_span": ("member",),
    "topological_order": ("topological", "fusion_group", "spin_counts", "period_x", "period_y", "name"),
    "f_symbols": ("solvable",),
    "braid_generators": ("dimension", "basis"),
    "modular_data": ("twists", "central_charge", "modular"),
}


def is_determined(question: Json, field: str | None) -> bool:
    """Whether every right answer has the same value, or the same value in this field."""
    query = question["query"]
    if query in ("normal_form", "convergent"):
        return question["order"] is not None
    if query == "modular_data" and None in question["fusion"]["twists"]:
        return False
    return query not in DETERMINED_FIELDS or field in DETERMINED_FIELDS[query]
