"""The order of an element. `order(P, word)` asks for that of the subgroup which the word generates."""

from relcert.budget import Pace

from ..domain import Domain, Lazy, Tactic

topic = Lazy(__name__)

DOMAIN = Domain(tactics=(Tactic("powers", {"order": topic.powers.order}, rank=41, pace=Pace(1, 2)),))
