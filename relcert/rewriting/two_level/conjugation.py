"""Gates as letters of a theory, and the lemmas that move a monomial gate past another gate."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma, Theory

from ..derivations import Derivation, backwards, chained
from .gates import Gate, conjugate, mixer, phase, swap
from .recognition import Layout

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class OnDemand(dict[Key, Value]):
    """A table whose entries are made at their first use. A lemma kept in one is written only once."""

    def __init__(self, make: Callable[[Key], Value]) -> None:
        self.make = make

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self.make(key)
        return value


def reach(derivation: Derivation, target: Word, simplify: Callable[[Derivation], object]) -> Derivation:
    """Continues to a word that simplifies to the same as the present one."""
    if tuple(derivation.word) != target:
        other = Derivation(derivation.theory, target)
        simplify(derivation)
        simplify(other)
        if derivation.word != other.word:
            raise ValueError(f"{derivation.word} and {other.word} are different")
        derivation.apply_all(backwards(other.steps))
    return derivation


class Alphabet:
    """A letter for each gate: the presentation's own for a generator, and a defined one otherwise."""

    def __init__(self, theory: Theory, layout: Layout) -> None:
        self.theory = theory
        self.layout = layout
        self.gates = dict(layout.generators)
        self.letters = OnDemand(self._define)
        self.letters.update(layout.letters)
        # By two letters m, g: the lemma m g = g' m. If m is a mixer, g is one on other indices.
        self.crossings = OnDemand(self._crossing)
        # By two letters: the rule that applies to them, if both are monomial and they are out of order.
        self.sorting_rules = OnDemand(self._sorting_rule)

    def word(self, gates: Iterable[Gate]) -> Word:
        return tuple([self.letters[gate] for gate in gates])

    def start(self, gates: Iterable[Gate]) -> Derivation:
        return Derivation(self.theory, self.word(gates))

    def axiom(self, left: Iterable[Gate], right: Iterable[Gate]) -> Lemma:
        sides, positions = (self.word(left), self.word(right)), self.layout.positions
        if sides in positions:
            return self.theory.axiom(positions[sides])
        return self.theory.axiom(positions[sides[1], sides[0]]).reversed

    def sort(self, derivation: Derivation, start: int, end: int, first: int = 0) -> int:
        """Puts each run of monomial gates between start and end in normal form, and returns the new end.

        The form is phases by ascending index, then swaps by ascending greater index. Up to the position
        `first` it holds already.
        """
        word, steps, rules = derivation.word, derivation.steps, self.sorting_rules
        position = max(start, first)
        while position + 1 < end:
            rule = rules[word[position], word[position + 1]]
            if rule is None:
                position += 1
                continue
            word[position : position + 2] = rule.right
            steps.append((position, rule))
            end += len(rule.right) - 2
            position -= position > start
        return end

    def _define(self, gate: Gate) -> int:
        kind, j, k, power = gate
        if kind == "i":
            meaning = [phase(j)] * power
        elif power:
            meaning = [phase(k, -power), mixer(j, k), phase(k, power)]
        else:
            meaning = [swap(j, k), mixer(k, j), swap(j, k)]
        letter = self.theory.define(self.word(meaning)).left[0]
        self.gates[letter] = gate
        return letter

    def _unfold(self, derivation: Derivation, position: int) -> int:
        """Replaces a letter by its definition, if it has one. Returns how many letters stand for it."""
        definition = self.theory.definitions.get(derivation.word[position])
        if definition is None:
            return 1
        derivation.apply(definition, position)
        return len(definition.right)

    def _fold(self, derivation: Derivation, gate: Gate, position: int) -> Derivation:
        definition = self.theory.definitions.get(self.letters[gate])
        return derivation.apply(definition.reversed, position) if definition else derivation

    def _expand(self, derivation: Derivation, mixers_until: Callable[[Gate], bool]) -> None:
        word, position = derivation.word, 0
        while position < len(word):
            gate = self.gates[word[position]]
            if gate.kind == "K" and not mixers_until(gate):
                self._unfold(derivation, position)
            else:
                position += 1
        self.sort(derivation, 0, len(word))

    def _untwist(self, derivation: Derivation) -> None:
        self._expand(derivation, lambda gate: not gate.power)

    def _to_generators(self, derivation: Derivation) -> None:
        self._expand(derivation, self.layout.letters.__contains__)

    def _cross(self, derivation: Derivation, positions: Iterable[int]) -> Derivation:
        word = derivation.word
        for position in positions:
            derivation.apply(self.crossings[word[position], word[position + 1]], position)
        return derivation

    def _sorting_rule(self, pair: tuple[int, int]) -> Lemma | None:
        first, second = self.gates[pair[0]], self.gates[pair[1]]
        match first.kind, second.kind:
            case "i", "i" if first.j == second.j:
                return self._phase_product(first, second)
            case "i", "i" if first.j > second.j:
                return self.crossings[pair]
            case "X", "i":
                return self.crossings[pair]
            case "X", "X" if first == second:
                return self.axiom([first, first], [])
            case "X", "X" if first.k == second.k:
                return self.crossings[pair]
            case "X", "X" if first.k > second.k:
                return self.crossings[pair[1], self.letters[conjugate(second, first)]].reversed
        return None

    def _phase_product(self, first: Gate, second: Gate) -> Lemma:
        derivation = self.start([first, second])
        if self._unfold(derivation, 1) + self._unfold(derivation, 0) >= 4:
            derivation.apply(self.axiom([phase(first.j)] * 4, []))
        if derivation.word:
            self._fold(derivation, phase(first.j, len(derivation.word)), 0)
        return derivation.lemma()

    def _crossing(self, pair: tuple[int, int]) -> Lemma:
        moving, gate = self.gates[pair[0]], self.gates[pair[1]]
        image = conjugate(moving, gate) if moving.kind != "K" else gate
        derivation, target = Derivation(self.theory, pair), self.word([image, moving])
        if pair == target:
            return derivation.lemma()
        if self.layout.has(pair, target):
            return self.axiom([moving, gate], [image, moving])
        if moving.kind == "i" and gate.kind == "K" and moving.touches(gate):
            return self._twisting(moving, gate)
        if moving not in self.layout.letters:
            self._cross(derivation, reversed(range(self._unfold(derivation, 0))))
            return self._fold(derivation, moving, 1).lemma()
        if gate in self.layout.letters:
            return self._swap_crossing(moving, gate, image)
        self._cross(derivation, range(self._unfold(derivation, 1)))
        if image in self.layout.letters:
            return reach(derivation, target, self._to_generators).lemma()
        return self._fold(derivation, image, 0).lemma()

    def _twisting(self, moving: Gate, gate: Gate) -> Lemma:
        """A phase on a mixer's second index changes the twist by definition; one on its first, by C17."""
        derivation, (_, j, k, twist) = self.start([moving, gate]), gate
        if moving.j == j and moving.power > 1:
            self._cross(derivation, reversed(range(self._unfold(derivation, 0))))
            return self._fold(derivation, moving, 1).lemma()
        if moving.j == j:
            scalar = [phase(min(j, k)), phase(max(j, k))]
            outer, core = ([], mixer(j, k)) if j < k else ([swap(j, k)], mixer(k, j))
            before = [phase(k, -1)] * (twist + 1) + outer
            after = outer + [phase(k)] * twist
            reach(derivation, self.word([*before, *scalar, core, *after]), self._to_generators)
            derivation.apply(self.axiom([*scalar, core], [core, *scalar]), len(before))
        simplify = self._to_generators if moving.j == j else self._untwist
        return reach(derivation, self.word([conjugate(moving, gate), moving]), simplify).lemma()

    def _swap_crossing(self, moving: Gate, gate: Gate, image: Gate) -> Lemma:
        """A swap and a generator that it touches, where C10-C14 do not have them in that order."""
        derivation, undo = self.start([moving, gate]), self.axiom([moving, moving], [])
        if {gate.j, gate.k} == {moving.j, moving.k}:
            return self._fold(derivation.apply(undo.reversed, 2), image, 0).lemma()
        if self.layout.has(self.word([gate, moving]), self.word([moving, image])):
            derivation.apply(undo.reversed, 2).apply(self.axiom([gate, moving], [moving, image]), 1)
            return derivation.apply(undo).lemma()
        # What is left is the swap of the outer two of three indices.
        low, middle, high = sorted({moving.j, moving.k, gate.j, gate.k})
        lower, upper = swap(low, middle), swap(middle, high)
        if gate == upper:
            return chained(
                self.axiom([moving, upper], [upper, lower]), self.axiom([upper, lower], [lower, moving])
            )
        if gate == lower:
            derivation.apply(undo.reversed, 2).apply(
                self.crossings[self.letters[moving], self.letters[upper]].reversed, 1
            )
            return derivation.apply(undo).lemma()
        # A mixer goes in three moves, of which only the last, on its own indices, reverses it.
        outer, inner = (upper, lower) if gate.j == low else (lower, upper)
        reach(derivation, self.word([outer, inner, outer, gate]), self._untwist)
        return reach(self._cross(derivation, (2, 1, 0)), self.word([image, moving]), self._untwist).lemma()
