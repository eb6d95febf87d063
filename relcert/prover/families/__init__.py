"""Equations claimed for every member of an indexed family."""

from ..domain import Domain, Tactic, lazy

DOMAIN = Domain(
    tactics=(
        Tactic(
            "cases",
            {"equal_for_all": lazy(f"{__name__}.cases", "prove_for_all")},
            read=lambda arguments, subject: arguments.limits("max_cases"),
            rank=20,
        ),
    )
)
