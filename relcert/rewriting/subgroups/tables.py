"""Finding a table h by looking each c y up among the products f(v) d."""

from collections.abc import Callable, Hashable, Sequence

from relcert.algebra.presentations import Map, Word
from relcert.budget import Search
from relcert.errors import Undecided

from .elements import Ball, turn_is_over
from .transducer import Move, Transducer


def find_table(
    mapping: Map, ball: Ball, cosets: Sequence[Word], admits: Callable[[Word], bool], most: int
) -> Search[Transducer | None]:
    """Each v is a word of the ball. A c y that is not found becomes a coset if admitted, or has no move.

    None if there would be more than `most` cosets.
    """
    multiplier, representatives = ball.multiplier, list[Word]()
    products: dict[Hashable, Move] = {}

    def add(representative: Word) -> Search[None]:
        for element, word in ball.words.items():
            product = multiplier.times(element, representative)
            if product not in products or len(word) < len(products[product][0]):
                products[product] = (word, len(representatives))
            if turn_is_over(multiplier):
                yield f"looking for cosets: {len(representatives)}"
        representatives.append(representative)

    for coset in cosets:
        yield from add(coset)
    moves: list[list[Move | None]] = []
    for representative in representatives:
        moves.append([])
        for letter in range(mapping.target.letter_count):
            word = (*representative, letter)
            product = multiplier.times(multiplier.one, word)
            if product not in products and admits(word):
                if len(representatives) == most:
                    return None
                yield from add(word)
            moves[-1].append(products.get(product))
    return Transducer(mapping, moves)


def is_consistent(transducer: Transducer) -> bool:
    """Whether the table's cosets are as the theorem needs, so that only equations are left to prove."""
    try:
        return transducer.obligations is not None
    except Undecided:
        return False
