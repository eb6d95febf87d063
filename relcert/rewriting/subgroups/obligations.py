"""The equations that a Reidemeister-Schreier table must satisfy, and derivations carried back along it."""

from collections.abc import Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Record, Reversed, Step, Theory
from relcert.errors import Undecided

from ..derivations import changing
from ..goals import Goals, Pair
from .conjugate_axioms import ConjugateAxioms
from .tables import Transducer


class Obligations:
    """Each letter of the source must come back from its image, and each axiom of the target must write equal
    words from each coset. Axioms that follow from others need no search, and the rest are the `goals`.
    """

    def __init__(
        self, table: Transducer, source: Theory, target: Theory, lemmas: Sequence[Lemma] = ()
    ) -> None:
        self.table, self.source, self.target = table, source, target
        self._moves = {
            (c, y): move for c, row in enumerate(table.moves) for y, move in enumerate(row) if move
        }
        self._lifted: dict[tuple[Lemma, int], Lemma] = {}
        # Where moves are missing, the derivation of an axiom might get stuck.
        self._derived = ConjugateAxioms(target).derived if all(map(all, table.moves)) else {}
        self._trips: list[Pair] = []
        self._axioms: list[tuple[int, int]] = []  # the cosets and positions of those that write two words
        self.origins: dict[Pair, str] = {}  # of the goals, for a person
        self._list_trips()
        self._list_axioms()
        self.goals = Goals(source, sorted(self.origins, key=lambda pair: len(pair[0] + pair[1])), lemmas)

    def _list_trips(self) -> None:
        for letter, image in enumerate(self.table.mapping.images):
            (written, end), name = self.table.run(0, image), self.source.presentation.spell([letter])
            if end != 0:
                raise Undecided(f"the image of {name} does not fix the first coset")
            if written != (letter,):
                self._trips.append((written, (letter,)))
                self.origins[self._trips[-1]] = f"the round trip of {name}"

    def _list_axioms(self) -> None:
        run, spell = self.table.run, self.target.presentation.spell
        for coset in range(len(self.table.moves)):
            for position, (name, left, right) in enumerate(self.target.presentation.axioms):
                (first, end), (second, other_end) = run(coset, left), run(coset, right)
                if end != other_end:
                    raise Undecided(f"the cosets break the relation {spell(left)} = {spell(right)}")
                if first != second:
                    self._axioms.append((coset, position))
                    if position not in self._derived:
                        name = name or f"{spell(left)} = {spell(right)}"
                        self.origins.setdefault((first, second), f"{name} at coset {coset}")

    def injectivity(self, mapping: Record) -> Record:
        """The fact that the map is injective, once the goals are proved."""
        letters = {letter for row in self.table.moves for move in row if move for letter in move[0]}
        proofs = [self.goals.equal[pair] for pair in self._trips]
        proofs += [self.lift(self.target.axiom(position), coset) for coset, position in self._axioms]
        definitions = self.source.definitions_in(letters)
        return Record("reidemeister_schreier", mapping, self.table.moves, definitions, proofs)

    def _read(self, coset: int, word: Word) -> tuple[list[Word], list[int]]:
        """What each letter writes, and the coset before each and after the last. Letters may be defined."""
        written, cosets = list[Word](), [coset]
        for letter in word:
            if (cosets[-1], letter) not in self._moves:
                meaning = self.target.definitions[letter].right
                definition = self.source.define(self.written(meaning, cosets[-1]))
                self._moves[cosets[-1], letter] = definition.left, self._read(cosets[-1], meaning)[1][-1]
            piece, end = self._moves[cosets[-1], letter]
            written.append(piece)
            cosets.append(end)
        return written, cosets

    def written(self, word: Word, coset: int = 0) -> Word:
        return tuple(letter for piece in self._read(coset, word)[0] for letter in piece)

    def lift(self, lemma: Lemma, coset: int) -> Lemma:
        """What the two sides of a lemma of the target write, from the coset, is equal."""
        if isinstance(lemma, Reversed):
            return self.lift(lemma.reversed, coset).reversed
        if (lemma, coset) not in self._lifted:
            left, right = self.written(lemma.left, coset), self.written(lemma.right, coset)
            if left == right:
                lifted: Lemma = Derived(self.source, left, right, ())
            elif lemma.rule == "define":
                lifted = self.source.definitions[left[0]]
            elif lemma.rule == "axiom" and lemma.arguments[1] not in self._derived:
                lifted = self.goals.equal[left, right]
            else:
                lifted = Derived(self.source, left, right, lambda: self._steps(lemma, coset))
            self._lifted[lemma, coset] = lifted
        return self._lifted[lemma, coset]

    def _steps(self, lemma: Lemma, coset: int) -> list[Step]:
        if not isinstance(lemma, Derived):
            return [(0, self.lift(self._derived[lemma.arguments[1]], coset))]
        steps, (pieces, cosets) = [], self._read(coset, lemma.left)
        sizes = list(map(len, pieces))
        for start, step in lemma.steps:
            steps.append((sum(sizes[:start]), self.lift(step, cosets[start])))
            end = start + len(step.left)
            pieces, cosets[start : end + 1] = self._read(cosets[start], step.right)
            sizes[start:end] = map(len, pieces)
        return changing(steps)
