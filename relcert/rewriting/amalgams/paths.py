"""Words as paths b0 d1 b1 ... dn bn, in which each b is one letter of the base and each d is an edge."""

from relcert.algebra.finite_groups.stabiliser_chains import Homomorphism, StabiliserChain
from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step

from ..derivations import Derivation, backwards
from .base import Base


class Slides:
    """The elements t of the base that are known to slide through an edge d, with the lemmas d s = t d."""

    def __init__(self, base: Base, edge: int) -> None:
        self.base, self.edge = base, edge
        self.chain = StabiliserChain(base.group.degree)
        self.generators: list[Lemma] = []
        self.membership = Homomorphism(self.chain, self.generators, self._product, self._inverse)
        self._lemmas: dict[int, Lemma | None] = {}

    def __contains__(self, element: int) -> bool:
        return self.base.group.images(element) in self.chain

    def add(self, lemma: Lemma) -> None:
        """d = t d q"""
        if self.chain.add(self.base.group.images(self.base.elements[lemma.right[0]])):
            self.generators.append(self._transposed(lemma))

    def lemma(self, element: int) -> Lemma | None:
        if self._lemmas.get(element) is None:
            self._lemmas[element] = self.membership(self.base.group.images(element))
        return self._lemmas[element]

    def _transposed(self, lemma: Lemma) -> Lemma:
        """d q^-1 = t d, from d = t d q."""
        cancellation = self.base.inverses.cancellations[lemma.right[2]]
        steps = [(0, lemma), (2, cancellation)]
        return Derived(lemma.theory, (self.edge, cancellation.left[1]), lemma.right[:2], steps)

    def _inverse(self, lemma: Lemma) -> Lemma:
        return self._transposed(self.base.inverses.isolated(lemma.reversed, 1, 2))

    def _product(self, factors: list[Lemma]) -> Lemma:
        if len(factors) == 1:
            return factors[0]
        lemmas = factors[::-1]
        right = self.base.fused(tuple(lemma.left[1] for lemma in lemmas))
        left = self.base.fused(tuple(lemma.right[0] for lemma in lemmas))
        steps: list[Step] = [(1, right.reversed), *enumerate(lemmas), (0, left)]
        return Derived(left.theory, (self.edge, *right.right), (*left.right, self.edge), steps)


class Paths:
    """Each letter is in the base, is an edge, or has a meaning. The inverse of an edge has one edge."""

    def __init__(self, base: Base) -> None:
        self.base, self.inverses, self.theory = base, base.inverses, base.theory
        self.edges: dict[int, Slides] = {}
        self.meanings: dict[
            int, Lemma
        ] = {}  # letter = a path, whose edges may have been given meanings since

    def __contains__(self, letter: object) -> bool:
        return letter in self.base.elements or letter in self.edges or letter in self.meanings

    def add_edge(self, letter: int) -> None:
        self.edges[letter] = Slides(self.base, letter)

    def add_meaning(self, lemma: Lemma) -> None:
        """letter = a word"""
        self.meanings[lemma.left[0]] = self.as_path(lemma)

    def name(self, word: Word) -> Word:
        """A new letter for the word."""
        (letter,) = self.inverses.abbreviate(word).left
        for either in (letter, self.inverses.letter(letter)):
            self.add_meaning(self.theory.definitions[either])
        return (letter,)

    def length(self, word: Word) -> int:
        """The number of edges in its path."""
        return sum(
            self.length(self.meanings[x].right) if x in self.meanings else x in self.edges for x in word
        )

    def path(self, word: Word) -> Derived:
        """word = a path"""
        steps: list[Step] = []
        done, run, rest = list[int](), list[int](), list(reversed(word))
        while True:
            letter = rest.pop() if rest else None
            if letter in self.base.elements:
                run.append(letter)
            elif letter is None or letter in self.edges:
                fused = self.base.fused(tuple(run))
                steps += [(len(done), fused)] if len(run) != 1 else []
                if letter is None:
                    return Derived(self.theory, word, (*done, *fused.right), steps)
                done += [*fused.right, letter]
                run = []
            else:
                steps.append((len(done) + len(run), self.meanings[letter]))
                rest += reversed(self.meanings[letter].right)

    def as_path(self, lemma: Lemma) -> Lemma:
        """The lemma with a path for its right side."""
        path = self.path(lemma.right)
        return Derived(self.theory, lemma.left, path.right, [(0, lemma), *path.steps])

    def learn(self, relator: Lemma) -> None:
        """r = 1, where r has two edges. Either something slides, or one edge can replace another."""
        path = self.as_path(relator.reversed).reversed
        for place in (1, 3):
            self._identify(self.inverses.isolated(path, place, place + 1))

    def _identify(self, lemma: Lemma) -> None:
        """u = v, with one edge each."""
        alone = self.as_path(self.inverses.isolated(self.as_path(lemma.reversed).reversed, 1, 2))
        edge, other = alone.left[0], alone.right[1]
        if edge == other:
            self.edges[edge].add(alone)
        elif edge < other:
            self._identify(alone.reversed)
        else:
            self.meanings[edge] = alone
            for slide in self.edges.pop(edge).generators:
                self._identify(slide)

    def carry(self, letter: int, front: Word, edge: int) -> Derived | None:
        """b d = front d s, if what is left of the base's letter b is known to slide."""
        base = self.base
        rest = base.group.product(base.group.inverse(base.element(front)), base.elements[letter])
        if (slide := self.edges[edge].lemma(rest)) is None:
            return None
        steps = [(0, base.equate((letter,), (*front, slide.right[0]))), (len(front), slide.reversed)]
        return Derived(self.theory, (letter, edge), front + slide.left, steps)

    def equate(self, left: Word, right: Word) -> Lemma:
        """For words with equal matrices and at most one edge each, when no slide is missing."""
        if left == right or not self.length(left):
            return self.base.equate(left, right)
        first, second = self.path(left), self.path(right)
        (before, edge, after), (front, _, back) = first.right, second.right
        if (carried := self.carry(before, (front,), edge)) is None:
            raise ValueError("a slide is missing")
        derivation = Derivation(self.theory, left).apply_all([*first.steps, *carried.steps])
        derivation.apply(self.base.equate((carried.right[2], after), (back,)), 2)
        return derivation.apply_all(backwards(second.steps)).lemma()
