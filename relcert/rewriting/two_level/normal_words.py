"""The normal word of a unitary matrix, by Algorithm 4.2.9 of Bian's thesis, over either ring."""

from relcert.budget import Search
from relcert.errors import Undecided

from .columns import Product, applied, columns_of, descent, inverted, multiplied
from .gates import Gate, inverse, mixer, phase, swap
from .unitaries import Ring

LONGEST_NORMAL_WORD = 1_000_000
SYLLABLES_PER_TURN = 100


def require_short(letters: int) -> None:
    if letters > LONGEST_NORMAL_WORD:
        raise Undecided(f"the word is longer than the limit of {LONGEST_NORMAL_WORD:,} letters")


def normal_word(ring: Ring, product: Product) -> Search[list[Gate]]:
    """The gates that take the inverse matrix to 1, one column at a time from the last.

    Each syllable begins with the inverse of a mixer, as a power of it.
    """
    state, size = columns_of(ring, inverted(ring, product)), len(product.monomial.sources)
    backwards: list[Gate] = []

    def multiply(written: list[Gate], gates: list[Gate]) -> None:
        factor = multiplied(ring, size, (gate.product(size) for gate in gates))
        state[:] = [applied(ring, factor, column) for column in state]
        backwards.extend(reversed(written))
        require_short(len(backwards))

    for pivot in reversed(range(size)):
        for count, (j, k, twist) in enumerate(descent(ring, state, pivot), 1):
            turn = [phase(k)] * twist
            multiply([mixer(j, k)] * (ring.mixer_order - 1) + turn, inverse(ring, mixer(j, k)) + turn)
            if count % SYLLABLES_PER_TURN == 0:
                yield f"synthesising, after {len(backwards):,} letters"
        (j,) = state[pivot].odd_indices()
        gates = [swap(j, pivot)] * (j != pivot) + [phase(j)] * (
            -ring.logarithm(state[pivot].vector[j]) % ring.order
        )
        multiply(gates, gates)
        state.pop()
    return backwards[::-1]
