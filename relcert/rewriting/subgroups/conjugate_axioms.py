"""Deriving most axioms of a symmetric presentation from a few, by conjugation."""

from collections import defaultdict

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

from ..derivations import backwards


def _urgency(axiom: Lemma) -> tuple[bool, int, bool]:
    """Units, then the short axioms that say how conjugation moves letters, and only then which commute."""
    return bool(axiom.left and axiom.right), len(axiom.left + axiom.right), axiom.left == axiom.right[::-1]


class ConjugateAxioms:
    """`derived[position]` proves that axiom from others, and never in a circle. The rest are essential."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.derived: dict[int, Lemma] = {}
        axioms = theory.axioms()
        self._open: dict[tuple[Word, Word], list[int]] = defaultdict(list)
        for position, axiom in enumerate(axioms):
            self._open[min((axiom.left, axiom.right), (axiom.right, axiom.left))].append(position)
        self._units: dict[int, Lemma] = {}  # s w = 1
        self._moves: dict[int, dict[int, Lemma]] = defaultdict(dict)  # by y and s: s y = z s
        self._holding: dict[int, list[Lemma]] = defaultdict(list)  # the known axioms with each letter
        for axiom in sorted(axioms, key=_urgency):
            self._settle(axiom)

    def _settle(self, essential: Lemma) -> None:
        pending = [essential]
        while pending:
            lemma = pending.pop()
            positions = self._open.pop(min((lemma.left, lemma.right), (lemma.right, lemma.left)), [])
            for position in positions:
                axiom = self.theory.axiom(position)
                if axiom is not lemma:
                    self.derived[position] = lemma if lemma.left == axiom.left else lemma.reversed
            if positions:
                pairs = self._note(self.theory.axiom(positions[0]))
                pending += filter(None, (self._conjugate(*pair) for pair in pairs))

    def _note(self, axiom: Lemma) -> list[tuple[int, Lemma]]:
        """Returns the letters and the axioms that they may now be able to conjugate."""
        letters = dict.fromkeys(axiom.left + axiom.right)
        for letter in letters:
            self._holding[letter].append(axiom)
        pairs = [(mover, axiom) for letter in [*letters][:1] for mover in self._moves[letter]]
        for lemma in (axiom, axiom.reversed):
            if lemma.left and not lemma.right:
                self._units.setdefault(lemma.left[0], lemma)
            elif len(lemma.left) == len(lemma.right) == 2 and lemma.left[0] == lemma.right[1] in self._units:
                for move in self._both_ways(lemma):
                    mover, letter = move.left
                    if self._moves[letter].setdefault(mover, move) is move:
                        pairs += [(mover, other) for other in self._holding[letter]]
        return pairs

    def _both_ways(self, move: Lemma) -> list[Lemma]:
        """From s y = z s comes s z = y s, if s is an involution."""
        (mover, letter), image, unit = move.left, move.right[0], self._units[move.left[0]]
        if unit.left != (mover, mover) or letter == image:
            return [move]
        steps = [(2, unit.reversed), (1, move.reversed), (0, unit)]
        return [move, Derived(self.theory, (mover, image), (letter, mover), steps)]

    def _conjugate(self, mover: int, axiom: Lemma) -> Lemma | None:
        """u' = u' s w = s u w = s v w = v' s w = v', if that is an open axiom."""
        sides = []
        for side in (axiom.left, axiom.right):
            moves = [None if letter == mover else self._moves[letter].get(mover) for letter in side]
            if moves.count(None) > side.count(mover):
                return None
            sides.append((tuple(move.right[0] if move else mover for move in moves), moves))
        (left, _), (right, _) = sides
        if min((left, right), (right, left)) not in self._open:
            return None
        there, back = (
            [*((k, move) for k, move in enumerate(moves) if move), (len(moves), self._units[mover])]
            for _, moves in sides
        )
        steps: list[Step] = [*backwards(there), (1, axiom), *back]
        return Derived(self.theory, left, right, steps)
