"""Injective maps, faithful models, presentations of subgroups and abelian quotients."""

from typing import Any

from ..domain import Domain, Tactic, lazy
from . import syntax


def _engine(module: str, name: str) -> Any:
    return lazy(f"{__name__}.{module}", name)


DOMAIN = Domain(
    tactics=(
        Tactic(
            "embedding",
            {
                "faithful": _engine("inheritance", "faithful_by_embedding"),
                "injective": _engine("inheritance", "injective_by_composition"),
            },
            rank=11,
        ),
        Tactic(
            "reidemeister_schreier",
            {"injective": _engine("injective", "prove")},
            read=syntax.schreier_options,
            rank=50,
        ),
    ),
)
