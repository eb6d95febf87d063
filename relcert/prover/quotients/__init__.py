"""Cheap reasons why words differ, or an order or index is infinite, which need no normal forms."""

from relcert.budget import Pace

from ..domain import Domain, Lazy, Tactic, limits

topic = Lazy(__name__)

DOMAIN = Domain(
    tactics=(
        Tactic("stallings", {"index": topic.stallings.index, "member": topic.stallings.member}, rank=18),
        Tactic("tits", {"order": topic.tits.order}, topic.tits.separate, rank=42, pace=Pace(1, 3)),
        Tactic(
            "nilpotent_quotient",
            {"order": topic.nilpotent.order},
            topic.nilpotent.separate,
            limits("max_monomials"),
            rank=43,
            pace=Pace(0.5, 4),
        ),
        Tactic(
            "projective_quotient",
            {"order": topic.projective.order},
            topic.projective.separate,
            limits("max_field"),
            rank=44,
            pace=Pace(0.25, 10),
        ),
    )
)
