"""The ways round a peak of a column's height: the squares of the Main Lemma in Bian's thesis.

Each is a relation of the short presentation, moved to other indices and phases by a monomial matrix.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal

from relcert.certificates.records import Lemma
from relcert.errors import Undecided

from ..derivations import Derivation, OnDemand, backwards
from .columns import Column, stepped
from .gates import COLUMNS, ROWS, Gate, inverse, mixer, scalar, splitting
from .monomials import spelled
from .paths import Path, Table, gates_of
from .unitaries import Monomial, Syllable, is_odd, placed

Kind = Literal["cancel", "split", "commute", "exchange"]


class Squares:
    def __init__(self, table: Table) -> None:
        self.table, self.alphabet, self.ring = table, table.alphabet, table.ring
        self.cancellations = OnDemand(self._cancellation)  # gate^-1 gate = 1
        self._standard = OnDemand(self._standard_square)
        self._shapes = OnDemand(self._shape)
        self._moved = OnDemand(self._move)

    def around(self, start: Column, peak: Column, path: Path) -> tuple[int, Lemma]:
        """The path has just come from `start` up or across to the peak, and descended. Gives how many of
        those two syllables to replace, and the lemma. Either the peak goes, or the step across does.
        """
        arriving, leaving = path.read[-2:]
        size, (low, high, twist) = self.alphabet.size, arriving
        if start.height == peak.height and is_odd(peak.vector[low]):
            own = self._shapes["split"][0][0].twist
            return 1, self._moved["split", placed(size, (low, high), (0, (twist - own) % self.ring.order))]
        if arriving.indices == leaving.indices:
            return 2, self._cancelling(arriving)
        if arriving.indices.isdisjoint(leaving.indices):
            return 2, self._moved[
                "commute", placed(size, (*leaving[:2], low, high), (0, leaving.twist, 0, twist))
            ]
        for monomial in self._corners(peak, path):
            column = start
            for syllable in reversed(self.ring.all_pushed(self._shapes["exchange"][1], monomial)[1]):
                column = stepped(self.ring, syllable, column)
                if column.height >= peak.height:
                    break
            else:
                return 2, self._moved["exchange", monomial]
        raise Undecided(
            f"over {self.ring.name}, the known relations lead round every peak only up to dimension 4"
        )

    def _cancelling(self, syllable: Syllable) -> Lemma:
        """The square of a syllable and the one that then undoes it."""
        low, high, twist = syllable
        return self._moved["cancel", placed(self.alphabet.size, (low, high), (0, twist))]

    def _corners(self, peak: Column, path: Path) -> Iterator[Monomial]:
        """The monomials that take the exchange's two syllables to the last two, and its index 1 to an odd
        entry. Odd entries come in pairs, so there is one. If it is well chosen, new mixers cancel old ones.
        """
        arriving, leaving = path.read[-2:]
        ring, size, shape = self.ring, self.alphabet.size, self._shapes["exchange"][0]
        (third,), (other,) = leaving.indices - arriving.indices, arriving.indices - leaving.indices
        odd = [r for r in peak.odd_indices() if r not in arriving.indices | leaving.indices]
        fourth = next((r for r in path.partners(third, other) if r in odd), odd[0])
        ends = [(arriving.low, 0), (arriving.high, arriving.twist)]
        for ((a, p), (b, q)), sign, r in product((ends, ends[::-1]), (0, ring.degree), range(ring.order)):
            indices, powers = (a, fourth, b, third), [p, 0, q + sign, r]
            if ring.all_pushed(shape, placed(size, indices, powers))[1] == (leaving, arriving):
                for powers[1] in range(ring.order):
                    yield placed(size, indices, powers)

    def _standard_square(self, kind: Kind) -> Lemma:
        alphabet, h = self.alphabet, mixer(0, 1)
        if kind == "split":
            return alphabet.relation(*splitting(self.ring))
        if kind == "commute":
            return alphabet.relation(ROWS, ROWS[::-1])
        if kind == "cancel":
            central = scalar(self.ring)
            derivation = alphabet.reach(alphabet.start([h, h]), 2, 2, central * self.ring.order)
            return derivation.apply(alphabet.relation([h, h, *central], [])).lemma()
        derivation, last = alphabet.start([ROWS[1], COLUMNS[0]]), COLUMNS[1]
        undoing = self.collected(alphabet.start([last, *inverse(self.ring, last)]), cancel=True)
        derivation.apply(undoing.reversed, 2).apply(self.cancellations[h].reversed)
        return derivation.apply(
            alphabet.relation(ROWS + COLUMNS, COLUMNS + ROWS), len(undoing.left) - 1
        ).lemma()

    def _shape(self, kind: Kind) -> list[Sequence[Syllable]]:
        """The syllables on each side of a standard square."""
        square = self._standard[kind]
        return [tuple(Path(self.table, side).finish().read[::-1]) for side in (square.left, square.right)]

    def collected(self, derivation: Derivation, cancel: bool = False) -> Lemma:
        """Continues to a monomial and then syllables. With `cancel` there are two, which undo each other."""
        path = Path(self.table, derivation.word).finish()
        if cancel:
            path.retreat(2, self._cancelling(path.read[0]))
        return derivation.apply_all(path.finish().derivation.steps).lemma()

    def _cancellation(self, gate: Gate) -> Lemma:
        derivation = self.alphabet.start([*inverse(self.ring, gate), gate])
        return self.collected(derivation, cancel=gate.kind == "mixer")

    def _move(self, key: tuple[Kind, Monomial]) -> Lemma:
        """If left x = m W for syllables W, then W = m^-1 left x = m^-1 right x."""
        alphabet, square = self.alphabet, self._standard[key[0]]
        path = Path(self.table, square.left + alphabet.word(spelled(key[1]))).finish()
        factor = [alphabet.gates[letter] for letter in path.derivation.word[: path.unread]]
        undoing = spelled(self.ring.inverse(alphabet.monomial(factor)))
        derivation = alphabet.reach(alphabet.start(gates_of(path.read[::-1])), 0, 0, undoing + factor)
        derivation.apply_all(backwards(path.derivation.steps), len(undoing)).apply(square, len(undoing))
        return self.collected(derivation)
