"""The elements of the base group that are known to pass through an edge."""

from random import Random

from relcert.certificates.records import Derived, Lemma, Step

from ..syllables.finite_groups import StabiliserChain
from .frames import Frames


class Slides:
    """Lemmas d s = t d for an edge d. They are found by s, or if `by_left`, by t."""

    def __init__(self, frames: Frames, edge: int, by_left: bool) -> None:
        self.frames, self.edge, self.by_left = frames, edge, by_left
        self.chain = StabiliserChain(frames.group)
        self._lemmas: dict[int, Lemma] = {}

    def add(self, lemma: Lemma) -> None:
        element = self.frames.elements[lemma.right[0] if self.by_left else lemma.left[1]]
        if self.chain.add(element):
            self._lemmas[element] = lemma

    def random_element(self, random: Random) -> int:
        generators = self.chain.generators
        return self.frames.product(
            random.choices(generators, k=4 * len(generators) + random.randrange(2)) if generators else []
        )

    def lemma(self, element: int) -> Lemma | None:
        if element not in self._lemmas:
            factors = self.chain.factors(element)
            if factors is None:
                return None
            self._lemmas[element] = self._product([self._by_origin(factor) for factor in factors])
        return self._lemmas[element]

    def _by_origin(self, element: int) -> Lemma:
        if element not in self._lemmas:
            parts = [self._by_origin(part) for part in self.chain.origins[element]]
            self._lemmas[element] = self._inverse(*parts) if len(parts) == 1 else self._product(parts)
        return self._lemmas[element]

    def _product(self, lemmas: list[Lemma]) -> Lemma:
        if len(lemmas) == 1:
            return lemmas[0]
        right = self.frames.fused(tuple(lemma.left[1] for lemma in lemmas))
        left = self.frames.fused(tuple(lemma.right[0] for lemma in lemmas))
        steps: list[Step] = [(1, right.reversed), *enumerate(lemmas), (0, left)]
        return Derived(self.frames.theory, (self.edge, *right.right), (*left.right, self.edge), steps)

    def _inverse(self, lemma: Lemma) -> Lemma:
        gates, right = self.frames.gates, lemma.left[1]
        edge = gates.isolate(lemma.reversed, 1, 2)  # d = t^-1 d s
        steps = [(0, edge), (2, gates.inverses.cancellations[right])]
        return Derived(gates.theory, (self.edge, gates.inverses.letter(right)), edge.right[:2], steps)
