"""Reading a reduction order."""

from typing import get_args

from relcert.algebra.orders import OrderKind, WordOrder
from relcert.algebra.presentations import Presentation, inverse

from .arguments import Arguments
from .values import evaluate

KINDS: tuple[OrderKind, ...] = get_args(OrderKind)
HEAVIEST = 1_000_000_000


def read_order(kind: str, arguments: Arguments, presentation: Presentation) -> WordOrder | None:
    """The order given by `letters` and `weights`; None for a weighted order whose weights are left open.

    With no kind, weights make it weighted; with nothing at all, it is the presentation's own order.
    """
    letters = _ranking(arguments, presentation) if arguments.has("letters") else None
    weights = _weights(arguments, presentation) if arguments.has("weights") else ()
    if not (kind or weights or letters):
        return presentation.order
    kind = kind or ("weighted" if weights else "shortlex")
    if weights and kind != "weighted":
        raise arguments.call.error(f"the {kind} order has no weights", "did you mean `weighted`?")
    if kind == "weighted" and not weights:
        if letters:
            raise arguments.call.error("a weighted order with `letters` needs `weights` too")
        return None
    return WordOrder(KINDS[KINDS.index(kind)], letters or tuple(range(presentation.letter_count)), weights)


def _weights(arguments: Arguments, presentation: Presentation) -> tuple[int, ...]:
    """One weight for each letter, or for each generator and its inverse together."""
    node = arguments.node("weights")
    weights = evaluate(node, arguments.scope)
    if not isinstance(weights, list):
        raise node.error("expected a list of weights")
    if presentation.is_group and len(weights) == len(presentation.generators):
        weights = [weight for weight in weights for _ in range(2)]
    fitting = all(type(weight) is int and 1 <= weight <= HEAVIEST for weight in weights)
    if len(weights) != presentation.letter_count or not fitting:
        raise node.error(
            f"expected a weight from 1 to {HEAVIEST:,} for each generator of {presentation.name}"
        )
    return tuple(weights)


def _ranking(arguments: Arguments, presentation: Presentation) -> tuple[int, ...]:
    """The letters from least to greatest. An inverse that is left out follows its generator."""
    words = arguments.words("letters", presentation)
    letters: list[int] = []
    for word in words:
        letters += word
        if presentation.is_group and len(word) == 1 and inverse(word) not in words:
            letters += inverse(word)
    if any(len(word) != 1 for word in words) or sorted(letters) != list(range(presentation.letter_count)):
        raise arguments.call.error(f"`letters` must list each generator of {presentation.name} once")
    return tuple(letters)
