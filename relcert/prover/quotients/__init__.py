"""Cheap reasons why words differ, or an order or index is infinite, which need no normal forms."""

from typing import Any

from relcert.budget import Pace

from ..domain import Domain, Tactic, lazy


def _engine(module: str, name: str) -> Any:
    return lazy(f"{__name__}.{module}", name)


DOMAIN = Domain(
    tactics=(
        Tactic(
            "stallings",
            {"index": _engine("stallings", "index"), "member": _engine("stallings", "member")},
            rank=18,
        ),
        Tactic(
            "tits", {"order": _engine("tits", "order")}, _engine("tits", "separate"), rank=42, pace=Pace(1, 3)
        ),
        Tactic(
            "nilpotent_quotient",
            {"order": _engine("nilpotent", "order")},
            _engine("nilpotent", "separate"),
            lambda arguments, _: arguments.limits("max_monomials"),
            rank=43,
            pace=Pace(0.5, 4),
        ),
        Tactic(
            "projective_quotient",
            {"order": _engine("projective", "order")},
            _engine("projective", "separate"),
            lambda arguments, _: arguments.limits("max_field"),
            rank=44,
            pace=Pace(0.25, 10),
        ),
    ),
)
