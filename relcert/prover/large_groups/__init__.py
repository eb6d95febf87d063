"""The orders of finite groups too large to enumerate, whose generators show no chain of subgroups."""

from relcert.budget import Pace

from ..domain import Domain, Tactic, lazy

DOMAIN = Domain(
    tactics=(
        Tactic("stabiliser_chain", {"order": lazy(__name__, "orders.order")}, rank=46, pace=Pace(0.5, 30)),
    ),
)
