"""The Reidemeister-Schreier table of an embedding, and derivations carried back along it."""

from collections.abc import Iterator, Sequence

from relcert.algebra.presentations import Map, Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Reversed, Step, Theory
from relcert.errors import Undecided

from ..subgroups.transducer import Obligation, Transducer
from ..syllables.residues import Residues
from .corners import Corners
from .essentials import Essentials
from .reduction import equate, loop

MOST_COSETS = 32
OBLIGATIONS_PER_TURN = 1000


class Lifting:
    """Each letter of the target, at each coset, becomes one defined letter of the source."""

    def __init__(
        self,
        corners: Corners,
        mapping: Map,
        target: Theory,
        residues: Residues,
        cosets: Sequence[Word] | None,
    ) -> None:
        """`residues` are of the target. Without `cosets`, representatives are taken as they are met."""
        self.corners, self.frames, self.theory = corners, corners.frames, corners.theory
        self.mapping, self.target, self.residues = mapping, target, residues
        self._fixed = cosets is not None
        self._representatives = [(), *(word for word in cosets or () if word)]
        self._undo = [residues.inverse(residues.evaluate(word)) for word in self._representatives]
        # The definition of the letter, and the next coset.
        self._moves: dict[tuple[int, int], tuple[Lemma, int]] = {}
        self._lifted: dict[tuple[Lemma, int], Lemma] = {}
        self._closed: dict[tuple[Word, Word], Lemma] = {}
        letters = range(mapping.target.letter_count)
        table = [[self._tabulate(coset, y) for y in letters] for coset, _ in enumerate(self._representatives)]
        self.transducer = Transducer(mapping, table)
        self._derived = Essentials(target).derived
        self.unproved: list[Obligation] = []

    def _tabulate(self, coset: int, letter: int) -> tuple[Word, int]:
        frames, residues, word = self.frames, self.residues, (*self._representatives[coset], letter)
        matrix = residues.evaluate(word)
        paths = (frames.short_path(residues.product(matrix, undo)) for undo in self._undo)
        end, path = next(
            ((end, path) for end, path in enumerate(paths) if path), (len(self._undo), (frames.one,))
        )
        if end == len(self._undo):
            if self._fixed or end == MOST_COSETS:
                raise Undecided(
                    f"no coset was found for {self.mapping.target.spell(word)}: it must be a representative "
                    "times elements of the largest finite subgroup around at most one of another"
                )
            self._representatives.append(word)
            self._undo.append(residues.inverse(matrix))
        definition = frames.name(path)
        self._moves[coset, letter] = definition, end
        return definition.left, end

    def close(self) -> Search[bool]:
        """Whether the round trips and the essential axioms are derived. The other axioms follow."""
        for number, obligation in enumerate(self._essential(), 1):
            if lemma := equate(self.corners, *obligation.pair):
                self._closed[obligation.pair] = lemma
            else:
                self.unproved.append(obligation)
            if number % OBLIGATIONS_PER_TURN == 0:
                yield f"{number} obligations tried"
        return not self.unproved

    def _essential(self) -> Iterator[Obligation]:
        return (
            each
            for each in self.transducer.obligations
            if each.coset is None or each.position not in self._derived
        )

    def lemma(self, obligation: Obligation) -> Lemma:
        if obligation.coset is None:
            return self._closed[obligation.pair]
        return self.lift(self.target.axiom(obligation.position), obligation.coset)

    def _read(self, coset: int, word: Word) -> tuple[Word, list[int]]:
        """The word that is written, and the coset before each letter and after the last."""
        written, cosets = list[int](), [coset]
        for letter in word:
            if (cosets[-1], letter) not in self._moves:
                meaning, passed = self._read(cosets[-1], self.target.definitions[letter].right)
                self._moves[cosets[-1], letter] = self.theory.define(meaning), passed[-1]
            definition, end = self._moves[cosets[-1], letter]
            written += definition.left
            cosets.append(end)
        return tuple(written), cosets

    def lift(self, lemma: Lemma, coset: int) -> Lemma:
        """What the two sides of a lemma of the target write, from the coset, is equal."""
        if isinstance(lemma, Reversed):
            return self.lift(lemma.reversed, coset).reversed
        if (lemma, coset) not in self._lifted:
            (left, _), (right, _) = self._read(coset, lemma.left), self._read(coset, lemma.right)
            if lemma.rule == "define":
                lifted = self._moves[coset, lemma.left[0]][0]
            elif lemma.rule == "axiom" and lemma.arguments[1] not in self._derived and left != right:
                lifted = self._closed[left, right]
            else:
                lifted = Derived(
                    self.theory, left, right, lambda: self._steps(lemma, coset) if left != right else []
                )
            self._lifted[lemma, coset] = lifted
        return self._lifted[lemma, coset]

    def _steps(self, lemma: Lemma, coset: int) -> list[Step]:
        if not isinstance(lemma, Derived):
            return [(0, self.lift(self._derived[lemma.arguments[1]], coset))]
        steps, cosets = [], self._read(coset, lemma.left)[1]
        for position, step in lemma.steps:
            steps.append((position, self.lift(step, cosets[position])))
            cosets[position : position + len(step.left) + 1] = self._read(cosets[position], step.right)[1]
        return steps

    def equate(self, image: Word, word: Word) -> Lemma | None:
        """What a word of the target writes = a word in gates with the same matrix."""
        return equate(self.corners, self._read(0, image)[0], word)

    def residue(self, obligation: Obligation) -> Word:
        """A relator in gates that says what is missing."""
        return self.frames.in_gates(loop(self.corners, *obligation.pair).right).right
