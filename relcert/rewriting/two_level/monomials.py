"""Derivations among the phases and swaps, from the short presentation."""

from collections.abc import Iterable, Mapping, Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma, Theory

from ..derivations import Derivation, OnDemand, backwards
from ..goals import Pair
from .gates import Gate, parent, phase, swap
from .unitaries import Monomial, Ring


def spelled(monomial: Monomial) -> list[Gate]:
    """Its normal form: phases in ascending order, then ascending runs of swaps, whose starts descend."""
    remaining, swaps = sorted(monomial.sources), list[Gate]()
    for start, source in enumerate(monomial.sources):
        place = remaining.index(source)
        swaps[:0] = map(swap, range(start, start + place))
        del remaining[place]
    return [phase(r) for r, power in enumerate(monomial.powers) for _ in range(power)] + swaps


class Alphabet:
    """A theory with a letter for each basic gate, and a lemma for each relation of the short presentation."""

    def __init__(
        self, theory: Theory, ring: Ring, letters: Mapping[Gate, int], relations: Mapping[Pair, Lemma]
    ) -> None:
        self.theory, self.ring, self.letters = theory, ring, letters
        self.size = 1 + max(gate.k for gate in letters)
        self.gates = {letter: gate for gate, letter in letters.items()}
        self.relations = {**relations, **{sides[::-1]: lemma.reversed for sides, lemma in relations.items()}}
        self._below = {letters[swap(j + 1)]: letters[swap(j)] for j in range(self.size - 2)}  # in a run
        self.unfoldings = OnDemand(self._unfolding)  # gate = x g x, for its parent g
        self.crossings = OnDemand(self._crossing)  # a b = b' a, where b' is b unless a swap moves a phase
        self.orders = OnDemand(self._order)  # a power of a phase is 1
        self._passings = OnDemand(self._passing)  # the same for a^m b^n, by the letters and the powers
        self._swaps = OnDemand(self._swap_lemma)

    def word(self, gates: Iterable[Gate]) -> Word:
        return tuple([self.letters[gate] for gate in gates])

    def start(self, gates: Iterable[Gate]) -> Derivation:
        return Derivation(self.theory, self.word(gates))

    def relation(self, left: Iterable[Gate], right: Iterable[Gate]) -> Lemma:
        return self.relations[self.word(left), self.word(right)]

    def monomial(self, gates: Iterable[Gate]) -> Monomial:
        """Their product, kept in two lists, since a new `Monomial` for each gate is slow."""
        sources, powers = list(range(self.size)), [0] * self.size
        for kind, j, k in reversed(list(gates)):
            powers[j] = (powers[j] + (kind == "phase")) % self.ring.order
            sources[j], sources[k], powers[j], powers[k] = sources[k], sources[j], powers[k], powers[j]
        return Monomial(tuple(sources), tuple(powers))

    def sort(self, derivation: Derivation, start: int, end: int) -> int:
        """Puts the monomial letters from start to end in normal form, and returns the new end."""
        word, gates, position = derivation.word, self.gates, start
        while position < end:
            length, letter, count = len(word), word[position], 1
            if gates[letter].kind == "phase":
                while position + count < end and word[position + count] == letter and count < self.ring.order:
                    count += 1
                self._insert_phases(derivation, start, position, count)
            elif position > start and word[position - 1] != self._below.get(letter):
                self._insert_swap(derivation, start, position, gates[letter].j)
            position, end = position + count + len(word) - length, end + len(word) - length
        return end

    def reach(self, derivation: Derivation, start: int, end: int, target: Sequence[Gate]) -> Derivation:
        """Replaces the monomial letters from start to end by others with the same matrix."""
        other = self.start(target)
        if derivation.word[start:end] != other.word:
            self.sort(derivation, start, end)
            self.sort(other, 0, len(target))
            derivation.apply_all(backwards(other.steps), start)
        return derivation

    def _insert_phases(self, derivation: Derivation, start: int, position: int, count: int) -> None:
        """A power of a phase passes each swap, and each power of a later phase, in one step."""
        word, steps, gates = derivation.word, derivation.steps, self.gates
        while position > start and (
            (before := gates[word[position - 1]]).kind == "swap" or before.j > gates[word[position]].j
        ):
            end, passed, position = position + count, word[position - 1], position - 1
            while position > start and word[position - 1] == passed:
                position -= 1
            lemma = self._passings[passed, end - count - position, word[end - 1], count]
            word[position:end] = lemma.right  # most steps are these, so none is verified
            steps.append((position, lemma))
        first = position + count - self.ring.order
        if first >= start and word[first] == word[position]:
            derivation.apply(self.orders[gates[word[position]].j], first)

    def _passing(self, powers: tuple[int, int, int, int]) -> Lemma:
        a, m, b, n = powers
        derivation = Derivation(self.theory, [a] * m + [b] * n)
        crossing = self.crossings[self.gates[a], self.gates[b]]
        return derivation.apply_all((j + k, crossing) for k in range(n) for j in reversed(range(m))).lemma()

    def _insert_swap(self, derivation: Derivation, start: int, position: int, index: int) -> None:
        """It passes each run that ends well below its index. A run that holds it raises the index by one."""
        word, gates = derivation.word, self.gates
        while position > start and (before := gates[word[position - 1]]).kind == "swap":
            gap = before.j - index
            if gap == -1 or (
                gap > 0 and (position - gap <= start or word[position - gap - 1] != word[position])
            ):
                return
            position -= 1 + (gap == 1)
            derivation.apply(self._swaps[before.j, index], position)
            if gap == 0:
                return
            index += gap == 1

    def _swap_lemma(self, indices: tuple[int, int]) -> Lemma:
        x, y = map(swap, indices)
        if x == y:
            return self.relation([x, x], [])
        return self.relation([y, x, y], [x, y, x]) if x.j == y.k else self.relation([x, y], [y, x])

    def _unfolding(self, gate: Gate) -> Lemma:
        x, inner = parent(gate) or (gate, gate)
        derivation = self.start([gate]).apply(self.relation([], [x, x]), 1)
        return derivation.apply(self.relation([gate, x], [x, inner])).lemma()

    def _order(self, index: int) -> Lemma:
        if index == 0:
            return self.relation([phase(0)] * self.ring.order, [])
        x = swap(index - 1)
        derivation = self.start([phase(index)] * self.ring.order).apply(self.relation([], [x, x]))
        for position in range(1, self.ring.order + 1):
            derivation.apply(self.crossings[x, phase(index)], position)
        return derivation.apply(self.orders[index - 1], 1).apply(self.relation([x, x], [])).lemma()

    def _crossing(self, pair: tuple[Gate, Gate]) -> Lemma:
        """For a swap, another phase or mixer(0, 1) before a phase; and for the pairs that those lead to."""
        a, b = pair
        if a.kind == "swap" and b == phase(a.j):
            return self.relation([a, b], [phase(a.k), a])
        if a.kind == "swap" and b == phase(a.k):
            return self.start(pair).apply(self.unfoldings[b], 1).apply(self.relation([a, a], [])).lemma()
        if (self.word(pair), self.word([b, a])) in self.relations:
            return self.relation(pair, [b, a])
        if a.kind == "phase" and (b.kind == "swap" or a.j > b.j or a.j + 1 == b.j):
            if b.kind == "swap" or a.j > b.j:
                return self.crossings[b, a].reversed
            return self._through(b, a).reversed
        if a.kind == "swap" and b.j == a.k + 1:
            return self._round_corner(a, b)
        return self._through(a, b)

    def _through(self, moving: Gate, gate: Gate) -> Lemma:
        """A gate that commutes with the three letters of x g x commutes with their product."""
        derivation = self.start([moving, gate]).apply(self.unfoldings[gate], 1)
        for position in range(3):
            derivation.apply(self.crossings[moving, self.gates[derivation.word[position + 1]]], position)
        return derivation.apply(self.unfoldings[gate].reversed).lemma()

    def _round_corner(self, x: Gate, gate: Gate) -> Lemma:
        """A swap and the phase just above it, which is y x z x y."""
        y, outer, inner = swap(x.k), self.unfoldings[gate], self.unfoldings[phase(x.k)]
        braid = self.relation([x, y, x], [y, x, y])
        derivation = self.start([x, gate]).apply(outer, 1).apply(inner, 2).apply(braid)
        derivation.apply(self.crossings[y, phase(x.j)], 2).apply(braid.reversed, 3)
        return derivation.apply(inner.reversed, 1).apply(outer.reversed).lemma()
