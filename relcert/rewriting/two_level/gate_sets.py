"""The letters of a presentation as unitary matrices."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from math import gcd, isqrt

from relcert.algebra.presentations import Presentation, Word

from .columns import Column, Product, applied, generic_column, inverted, multiplied
from .gates import Gate, all_gates, mixer, phase, swap
from .unitaries import GAUSSIAN, Ring


def determinant(ring: Ring, product: Product) -> int:
    """As a power of zeta. That of a mixer is -1 over its scale squared, which is -zeta^-square."""
    sources, powers = product.monomial
    inversions = sum(a > b for position, a in enumerate(sources) for b in sources[position:])
    mixers = sum(ring.degree - ring.square + syllable.twist for syllable in product.syllables)
    return (ring.degree * inversions + sum(powers) + mixers) % ring.order


class GateSet:
    def __init__(
        self, presentation: Presentation, ring: Ring, size: int, generators: Sequence[Product]
    ) -> None:
        self.presentation, self.ring, self.size, self.generators = presentation, ring, size, generators
        self.letters = list(generators)
        if presentation.is_group:
            self.letters = [either for product in generators for either in (product, inverted(ring, product))]
        self.generic = generic_column(ring, size)

    def evaluate(self, word: Iterable[int]) -> Product:
        return multiplied(self.ring, self.size, (self.letters[letter] for letter in word))

    def key(self, *factors: Product) -> Column:
        """It identifies the matrix of the product."""
        column = self.generic
        for factor in reversed(factors):
            column = applied(self.ring, factor, column)
        return column

    def agrees(self, left: Word, right: Word) -> bool:
        first, second = (self.key(*(self.letters[letter] for letter in word)) for word in (left, right))
        return first == second

    @cached_property
    def gate_letters(self) -> dict[Gate, int]:
        """The first letter with the matrix of each gate that has one, generators before their inverses."""
        gates = {self.key(gate.product(self.size)): gate for gate in all_gates(self.size)}
        found: dict[Gate, int] = {}
        for letter in (*self.presentation.letter_of.values(), *range(len(self.letters))):
            if gate := gates.get(self.key(self.letters[letter])):
                found.setdefault(gate, letter)
        return found

    @cached_property
    def determinant_order(self) -> int:
        """The order of the group of the determinants of all words."""
        return self.ring.order // gcd(self.ring.order, *(determinant(self.ring, x) for x in self.generators))


@lru_cache(8)
def recognised(presentation: Presentation) -> GateSet | str:
    """The gates of U(n), told apart by some of the relations C1-C19, whatever their names. Or why not."""
    size = isqrt(len(presentation.generators))
    if size == 0 or size * size != len(presentation.generators):
        return f"U(n) has n^2 generators, not {len(presentation.generators)}"
    equations = [(left, right) for _, left, right in presentation.relations]
    letters = _guess_letters([*equations, *((right, left) for left, right in equations)])
    if set(letters) != set(all_gates(size)) or set(letters.values()) != set(presentation.letter_of.values()):
        return "it lacks instances of C1, C15 or C18, by which the generators are told apart"
    gates = sorted(letters, key=letters.__getitem__)
    return GateSet(presentation, GAUSSIAN, size, [gate.product(size) for gate in gates])


def _guess_letters(equations: list[tuple[Word, Word]]) -> dict[Gate, int]:
    """C1 shows the phases, C15 which X and phase go with each K, and C18 its other phase."""
    relators = [left for left, right in equations if len(left) == 4 and not right]
    phase_letters = {word[0] for word in relators if len(set(word)) == 1}
    swaps = {
        (left[0], left[1]): right[0]
        for left, right in equations
        if len(left) == 3 and len(right) == 2 and left[1] == left[2] and left[0] == right[1]
    }
    pairs = {
        word[0]: word[2:]
        for word in relators
        if word[0] == word[1] and (word[0], word[3]) in swaps and phase_letters.issuperset(word[2:])
    }
    index = Counter(second for _, second in pairs.values())  # i[k] comes second in k pairs
    if pairs:
        phase_letters = {letter for pair in pairs.values() for letter in pair}
    letters = {phase(index[letter]): letter for letter in phase_letters}
    for letter, (first, second) in pairs.items():
        letters[mixer(index[first], index[second])] = letter
        letters[swap(index[first], index[second])] = swaps[letter, second]
    return letters
