"""Cheap reasons why words differ, or an order or index is infinite, which need no normal forms."""

from relcert.budget import Pace

from ..domain import Domain, Tactic, lazy, limits

DOMAIN = Domain(
    tactics=(
        Tactic(
            "stallings",
            {"index": lazy(__name__, "stallings.index"), "member": lazy(__name__, "stallings.member")},
            rank=18,
        ),
        Tactic(
            "tits",
            {"order": lazy(__name__, "tits.order")},
            lazy(__name__, "tits.separate"),
            rank=42,
            pace=Pace(1, 3),
        ),
        Tactic(
            "nilpotent_quotient",
            {"order": lazy(__name__, "nilpotent.order")},
            lazy(__name__, "nilpotent.separate"),
            limits("max_monomials"),
            rank=43,
            pace=Pace(0.5, 4),
        ),
        Tactic(
            "projective_quotient",
            {"order": lazy(__name__, "projective.order")},
            lazy(__name__, "projective.separate"),
            limits("max_field"),
            rank=44,
            pace=Pace(0.25, 10),
        ),
    ),
)
