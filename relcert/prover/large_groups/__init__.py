"""The orders of finite groups too large to enumerate, whose generators show no chain of subgroups."""

from relcert.budget import Pace

from ..domain import Domain, Lazy, Tactic

topic = Lazy(__name__)

DOMAIN = Domain(
    tactics=(Tactic("stabiliser_chain", {"order": topic.orders.order}, rank=46, pace=Pace(0.5, 30)),)
)
