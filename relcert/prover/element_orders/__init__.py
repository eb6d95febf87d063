"""The order of an element. `order(P, word)` asks for that of the subgroup which the word generates."""

from relcert.budget import Pace

from ..domain import Domain, Tactic, lazy

DOMAIN = Domain(
    tactics=(Tactic("powers", {"order": lazy(__name__, "powers.order")}, rank=41, pace=Pace(1, 2)),),
)
