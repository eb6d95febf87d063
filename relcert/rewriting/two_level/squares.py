"""The squares of the Main Lemma that change mixers. The right side of each is mixers, then a monomial."""

from collections.abc import Callable, Sequence

from relcert.certificates.records import Lemma

from ..derivations import Derivation
from .collection import Collection
from .conjugation import Alphabet, OnDemand, reach
from .gates import Gate, conjugate, inverse, mixer, phase, phases, sorting, swap

# Two mixers with one index in common, a fourth index, and the phases that bring the row between the two
# mixers to 1 modulo (1 + i)^3 on all four.
Corner = tuple[Gate, Gate, int, tuple[Gate, ...]]


class Squares:
    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.cancellations = OnDemand(self._cancellation)  # gate^-1 gate = 1
        self.merges = OnDemand(self._merge)  # two mixers on the same indices become one or none
        self.splits = OnDemand(self._split)  # a mixer becomes two, the first with the other parity of twist
        self.exchanges = OnDemand(self._exchange)  # a corner becomes six mixers
        self._standard_forms = OnDemand(self._standard_form)
        self._plain_exchanges = OnDemand(self._plain_exchange)

    def collect(self, derivation: Derivation) -> int:
        """Leaves mixers and then a monomial, and returns the number of mixers."""
        collection = Collection(self.alphabet, derivation)
        while collection.take_mixer():
            pass
        return collection.mixers

    def standardise(self, derivation: Derivation) -> int:
        """Collects, and leaves each mixer with j < k and a twist of 0 or 1, which makes the form unique."""
        collection = Collection(self.alphabet, derivation)
        while collection.take_mixer():
            last = collection.mixers - 1
            while form := self._standard_forms[self.alphabet.gates[derivation.word[last]]]:
                collection.replace(last, form)
        return collection.mixers

    def _conjugated(
        self, mixers: Sequence[Gate], by: Sequence[Gate], fact: Lemma, simplify: Callable[[Derivation], int]
    ) -> Lemma:
        """Rewrites mixers that are `by`, then the fact's left side, then some monomial."""
        alphabet, prefix = self.alphabet, self.alphabet.word(by)
        derivation, pattern = alphabet.start(mixers), Derivation(alphabet.theory, prefix + fact.left)
        ours, theirs = (side.word[simplify(side) :] for side in (derivation, pattern))
        tail = alphabet.word(inverse([alphabet.gates[letter] for letter in theirs])) + tuple(ours)
        reach(derivation, prefix + fact.left + tail, simplify).apply(fact, len(prefix))
        self.collect(derivation)
        return derivation.lemma()

    def _standard_form(self, gate: Gate) -> Lemma | None:
        alphabet, (_, j, k, twist) = self.alphabet, gate
        if j > k:
            c15 = alphabet.axiom([swap(j, k), mixer(k, j)], [mixer(k, j), phase(j), phase(j)])
            return self._conjugated([gate], phases((k, -twist)), c15, self.collect)
        if twist >= 2:
            return self._conjugated([gate], phases((k, 2 - twist)), self._sign_to_swap(j, k), self.collect)
        return None

    def _sign_to_swap(self, j: int, k: int) -> Lemma:
        """i[k]^2 K[j,k] = K[j,k] X[j,k], which is (4.10) turned round."""
        alphabet, mix, scalar = self.alphabet, mixer(j, k), [phase(j), phase(k)]
        c18 = alphabet.axiom([mix, mix, *scalar], [])
        derivation = alphabet.start([mix, swap(j, k)]).apply(c18.reversed, 2)
        derivation.apply(alphabet.axiom([swap(j, k), mix], [mix, phase(k), phase(k)]), 1)
        reach(
            derivation, alphabet.word([mix, mix, *scalar, phase(j, 3), phase(k), mix, *scalar]), self.collect
        )
        return reach(derivation.apply(c18), alphabet.word([phase(k, 2), mix]), self.collect).lemma().reversed

    def _merge(self, pair: tuple[Gate, Gate]) -> Lemma:
        """Cases 2.2.1 and the retrograde ones: by C18 if the twists have one parity, and else by C16."""
        alphabet, (first, second) = self.alphabet, pair
        j, k = sorted((first.j, first.k))
        mix, turn = mixer(j, k), phase(k)
        if (first.power - second.power) % 2 == 0:
            c18 = alphabet.axiom([mix, mix, phase(j), turn], [])
            return self._conjugated(pair, phases((k, first.power % 2)), c18, self.standardise)
        c16 = alphabet.axiom([turn, mix, turn, mix], [mix, turn, turn, turn])
        return self._conjugated(pair, phases((k, second.power % 2)), c16, self.standardise)

    def _cancellation(self, gate: Gate) -> Lemma:
        derivation = self.alphabet.start([*inverse([gate]), gate])
        if self.collect(derivation):
            self.collect(derivation.apply(self.merges[gate, gate]))
        return derivation.lemma()

    def _split(self, gate: Gate) -> Lemma:
        alphabet, first = self.alphabet, mixer(gate.j, gate.k, gate.power + 1)
        derivation = alphabet.start([gate]).apply(self.cancellations[first].reversed)
        self.collect(derivation)
        self.collect(derivation.apply(self.merges[first, gate], 1))
        return derivation.lemma()

    def _plain_exchange(self, indices: tuple[int, ...]) -> Lemma:
        """K[j,a] K[j,b] the long way round C19, for j < a < b < c."""
        alphabet, (j, a, b, c) = self.alphabet, indices
        rows, columns = [mixer(j, a), mixer(b, c)], [mixer(j, b), mixer(a, c)]
        derivation = alphabet.start([rows[0], columns[0]])
        for position, gate in enumerate([columns[1], *rows], 2):
            undoing = inverse([gate])
            derivation.apply(alphabet.axiom([gate, *undoing], []).reversed, position)
        derivation.apply(alphabet.axiom(columns + rows, rows + columns), 1)
        self.collect(derivation.apply(self.merges[rows[0], rows[0]]))
        return derivation.lemma()

    def _exchange(self, corner: Corner) -> Lemma:
        """Case 3.2.2.2: the path stays on rows with at most two odd entries among the four."""
        first, second, c, diagonal = corner
        j = first.j if first.j in (second.j, second.k) else first.k
        a, b = first.other_index(j), second.other_index(j)
        aligned = first
        for gate in inverse(diagonal):
            aligned = conjugate(gate, aligned)
        # The monomial m for which aligned = m K[j,a].
        factor = {
            mixer(j, a): [],
            mixer(j, a, 2): [phase(a, 2), swap(j, a)],
            mixer(a, j): [swap(j, a), phase(a, 2)],
            mixer(a, j, 2): [phase(j, 2), phase(a, 2)],
        }[aligned]
        plain = self._plain_exchanges[tuple(sorted((j, a, b, c)))]
        by = [*diagonal, *factor, *sorting((j, a, b, c))]
        return self._conjugated([first, second], by, plain, self.standardise)
