"""A presentation's word problem, by the rules for corners."""

from collections.abc import Mapping, Sequence

import numpy as np

from relcert.algebra.finite_groups.residues import Array, Residues
from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Word
from relcert.budget import Search, within
from relcert.certificates.records import Lemma, Record, Theory

from ...cosets.folding import expanded
from ...derivations import chained, side_by_side
from ...goals import Goals, Pair
from ...open_relations import SHOWN_RELATIONS, relation_lines
from ...subgroups.obligations import Obligations
from ...two_level import Synthesiser
from ..embeddings import table_by_model
from ..saturation import Saturation
from .reduction import almost_normal_form, contracted
from .rules import Corners

GOALS_PER_TURN = 1_000
SHOWN_GATES = 200

Embedding = tuple[Map, Model]  # with a model of its target


class CornerSystem:
    """If a loop does not contract, and the group embeds in one that has a decision procedure, what is left is
    derived there and carried back by the Reidemeister-Schreier table.
    """

    efforts = 1

    def __init__(self, saturation: Saturation, corners: Corners, embeddings: Sequence[Embedding]) -> None:
        self.saturation, self.gates, self.theory = saturation, saturation.gates, corners.theory
        self.corners, self.paths, self.order = corners, corners.paths, corners.base.group.order
        self._embeddings = list(embeddings)
        self._larger: tuple[Obligations, Synthesiser] | None = None
        self._images: dict[int, tuple[Word, Lemma | None]] = {}  # of a gate, and what that writes = the gate

    def word_for(self, matrix: Array, effort: int) -> Search[Word | None]:
        yield from ()
        path = self.corners.frames.short_path(matrix)
        return path and self.paths.name(path)

    def normal_form(self, word: Word) -> tuple[Lemma, tuple[str, ...]]:
        folded = self.gates.fold(word, self.paths)
        form, edges = almost_normal_form(self.corners, folded.right)
        shown = self.gates.spell(form.right[:SHOWN_GATES]) + " ..." * (len(form.right) > SHOWN_GATES)
        notes = f"syllables: {self.paths.length(folded.right)} before, {edges} after", f"in gates: {shown}"
        return chained(folded, form, expanded(self.theory, form.right)), notes

    def settle(self, goals: Goals, pairs: Sequence[Pair], origins: Mapping[Pair, str]) -> Search[list[str]]:
        comments: dict[Pair, str] = {}
        for count, pair in enumerate(filter(goals.is_open, pairs), 1):
            if lemma := (yield from self.equate(*pair)):
                goals.prove(_within(goals.theory, lemma))
            elif pair in origins and len(comments) < SHOWN_RELATIONS:
                comments[self.corners.frames.in_gates(self._loop(*pair).right).right, ()] = origins[pair]
            if count % GOALS_PER_TURN == 0:
                yield f"{count:,} equations tried"
        lines = relation_lines(f"not derived in {self.theory.presentation.name}", comments, self.gates.spell)
        return [*lines, *self.saturation.open_relations()] if any(map(goals.is_open, pairs)) else []

    def _loop(self, left: Word, right: Word) -> Lemma:
        """left right^-1 = the least path found."""
        return contracted(self.corners, left + self.paths.inverses.word(right))

    def equate(self, left: Word, right: Word) -> Search[Lemma | None]:
        """For words with equal matrices."""
        first, second = self.gates.fold(left, self.paths), self.gates.fold(right, self.paths)
        least = self._loop(first.right, second.right)
        is_contracted = len(least.right) == 1
        rest = self.paths.equate(least.right, ()) if is_contracted else (yield from self._lifted(least.right))
        if rest is None:
            return None
        equation = self.paths.inverses.isolated(chained(least, rest), 0, len(first.right))
        return chained(first, equation, second.reversed)

    def _lifted(self, path: Word) -> Search[Lemma | None]:
        """path = 1"""
        plain = CornerSystem(self.saturation, self.corners, ())
        while self._larger is None and self._embeddings:
            self._larger = yield from within(None, plain._embed(*self._embeddings.pop(0)))
        if self._larger is None:
            return None
        (obligations, synthesiser), spelled = self._larger, self.corners.frames.in_gates(path)
        for letter in spelled.right:
            if letter not in self._images:
                image = obligations.table.mapping.apply(expanded(self.theory, (letter,)).right)
                image = (yield from synthesiser.normalise(image)).right
                self._images[letter] = image, (yield from plain.equate(obligations.written(image), (letter,)))
        trips = [trip for letter in spelled.right if (trip := self._images[letter][1])]
        if len(trips) < len(spelled.right):
            return None
        lemma = yield from synthesiser.equate(tuple(y for x in spelled.right for y in self._images[x][0]), ())
        return lemma and chained(
            spelled, side_by_side(self.theory, trips).reversed, obligations.lift(lemma, 0)
        )

    def _embed(self, mapping: Map, model: Model) -> Search[tuple[Obligations, Synthesiser] | None]:
        target = Theory(mapping.target)
        if (synthesiser := Synthesiser.of(target)) is None:
            return None
        above = Residues.of(model)
        if not np.array_equal([*map(above.evaluate, mapping.images)], self.gates.residues.letters):
            return None
        obligations = Obligations((yield from table_by_model(self, mapping, above)), self.theory, target)
        yield from self.settle(obligations.goals, obligations.goals.open(), {})
        return None if obligations.goals.open() else (obligations, synthesiser)


def _within(theory: Theory, lemma: Lemma) -> Lemma:
    """The rules have a theory of their own, from which an equation crosses over as a fact."""
    if lemma.theory is theory:
        return lemma
    fact = Record("equal", lemma.theory, [(lemma.left, lemma.right)], [lemma])
    return Lemma(theory, lemma.left, lemma.right, "recall", theory, fact, 0, 0, 1)
