"""Finding the relations C1-C19 in a presentation, whatever its names and order."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, product
from math import isqrt

from relcert.algebra.presentations import Presentation, Word

from .gates import Gate, mixer, phase, swap

Equation = tuple[Sequence[Gate], Sequence[Gate]]


@dataclass(frozen=True)
class Layout:
    """A presentation that has the generators of U(size), and at least its relations."""

    size: int
    letters: dict[Gate, int]
    positions: dict[tuple[Word, Word], int]  # of the relations, by their sides

    @cached_property
    def generators(self) -> dict[int, Gate]:
        return {letter: gate for gate, letter in self.letters.items()}

    def word(self, generators: Sequence[Gate]) -> Word:
        return tuple(self.letters[generator] for generator in generators)

    def has(self, left: Word, right: Word) -> bool:
        return (left, right) in self.positions or (right, left) in self.positions


def generators(size: int) -> list[Gate]:
    pairs = combinations(range(size), 2)
    return [*map(phase, range(size)), *(kind(*pair) for pair in pairs for kind in (swap, mixer))]


def relations(size: int) -> Iterator[Equation]:
    """C1-C19, but for C3, which follows from the others and is never cited."""
    for j in range(size):
        yield [phase(j)] * 4, []
    for first, second in combinations(generators(size), 2):
        if not first.touches(second):
            yield [first, second], [second, first]
    for j, k in combinations(range(size), 2):
        ij, ik, x, mix = phase(j), phase(k), swap(j, k), mixer(j, k)
        yield [x, x], []
        yield [ik, x], [x, ij]
        yield [mix, ik, ik], [x, mix]
        yield [mix, ik, ik, ik], [ik, mix, ik, mix]
        yield [mix, ij, ik], [ij, ik, mix]
        yield [mix, mix, ij, ik], []
    for (j, k, m), kind in product(combinations(range(size), 3), (swap, mixer)):
        yield [kind(k, m), swap(j, k)], [swap(j, k), kind(j, m)]
        yield [kind(j, m), swap(k, m)], [swap(k, m), kind(j, k)]
    for a, b, c, d in combinations(range(size), 4):
        rows, columns = [mixer(a, b), mixer(c, d)], [mixer(a, c), mixer(b, d)]
        yield rows + columns, columns + rows


def recognise(presentation: Presentation) -> Layout | None:
    found = _examine(presentation)
    return found if isinstance(found, Layout) else None


def why_not_recognised(presentation: Presentation) -> str:
    return str(_examine(presentation))


@lru_cache(8)
def _examine(presentation: Presentation) -> Layout | str:
    size = isqrt(len(presentation.generators))
    if size == 0 or size * size != len(presentation.generators):
        return f"U(n) has n^2 generators, not {len(presentation.generators)}"
    positions = {(left, right): place for place, (_, left, right) in enumerate(presentation.relations)}
    letters = _guess_letters([*positions, *((right, left) for left, right in positions)])
    if set(letters) != set(generators(size)) or set(letters.values()) != set(presentation.letter_of.values()):
        return "it lacks instances of C1, C15 or C18, by which the generators are told apart"
    layout = Layout(size, letters, positions)
    for relation in relations(size):
        left, right = map(layout.word, relation)
        if not layout.has(left, right):
            return f"it lacks the relation {presentation.spell(left)} = {presentation.spell(right)}"
    return layout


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
