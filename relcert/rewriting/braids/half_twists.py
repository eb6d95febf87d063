"""Powers of the half twist Delta, each as one defined letter, and the lemmas that move them."""

from functools import cache

from relcert.algebra.presentations import Word, inverse
from relcert.certificates.records import Derived, Lemma, Step

from ..derivations import Derivation
from .artin import rearranged
from .simple_braids import Simple, SimpleMoves


class HalfTwists:
    def __init__(self, moves: SimpleMoves) -> None:
        self.moves = moves
        self.theory = moves.theory
        self.rank = len(moves.letters)
        self.delta = moves.word(Simple.half_twist(self.rank))
        self._flipped = dict(zip(moves.letters, reversed(moves.letters), strict=True))
        if self.theory.presentation.is_group:
            self._flipped |= {x ^ 1: y ^ 1 for x, y in self._flipped.items()}
        self._definitions: dict[int, Lemma] = {}
        self.passing = cache(self._derive_passing)
        self.inverse_crossing = cache(self._derive_inverse_crossing)
        self._cancelling = cache(self._derive_cancelling)

    def definition(self, power: int) -> Lemma:
        """Delta^1 and Delta^-1 are spelt out. Any other power is one of those times the power before."""
        if power not in self._definitions:
            sign = _sign(power)
            if power == sign:
                word = self.delta if sign > 0 else inverse(self.delta)
            else:
                word = self.letter(sign) + self.letter(power - sign)
            self._definitions[power] = self.theory.define(word)
        return self._definitions[power]

    def letter(self, power: int) -> Word:
        return self.definition(power).left if power else ()

    def spelling(self, power: int) -> list[Step]:
        """From the letter of a power to its crossings."""
        sign, steps = _sign(power), []
        for done in range(abs(power)):
            if (rest := power - sign * done) != sign:
                steps.append((done * len(self.delta), self.definition(rest)))
            steps.append((done * len(self.delta), self.definition(sign)))
        return steps

    def merging(self, sign: int, power: int, position: int) -> list[Step]:
        """From Delta^sign Delta^power to Delta^(sign + power)."""
        if sign * power >= 0:
            return [(position, self.definition(sign + power).reversed)] if power else []
        splitting = [(position + 1, self.definition(power))] if power != -sign else []
        return [*splitting, (position, self._cancelling(sign))]

    def conjugated(self, power: int, letter: int) -> int:
        """Delta turns a braid over, and Delta^2 is central."""
        return self._flipped[letter] if power % 2 else letter

    def _derive_cancelling(self, sign: int) -> Lemma:
        derivation = Derivation(self.theory, self.letter(sign) + self.letter(-sign))
        return derivation.apply(self.definition(-sign), 1).apply(self.definition(sign)).cancel().lemma()

    def _derive_passing(self, power: int, letter: int) -> Lemma:
        """Delta^power x = conjugated(power, x) Delta^power."""
        twist, sign, image = self.letter(power), _sign(power), self.conjugated(power, letter)

        def steps() -> list[Step]:
            if power == sign:
                middle = [(0, self._spelt_passing(sign, letter))]
            else:
                halfway = self.conjugated(power - sign, letter)
                middle = [(1, self.passing(power - sign, letter)), (0, self.passing(sign, halfway))]
            return [(0, self.definition(power)), *middle, (1, self.definition(power).reversed)]

        return Derived(self.theory, (*twist, letter), (image, *twist), steps)

    def _spelt_passing(self, sign: int, letter: int) -> Lemma:
        letters, image = self.moves.letters, self._flipped[letter]
        crossing = letter if sign > 0 else image
        i = letters.index(crossing if crossing in letters else crossing ^ 1)
        simple = Simple.half_twist(self.rank)
        steps = self.moves.detach_first(simple, self.rank - 1 - i, 0) + self.moves.append(simple, i, 1)
        positive = Derived(self.theory, (*self.delta, letters[i]), (letters[-1 - i], *self.delta), steps)
        twist = self.definition(sign).right
        return rearranged(positive, (*twist, letter), (image, *twist))

    def complement(self, i: int) -> Simple:
        """s_i^-1 Delta."""
        simple = Simple.half_twist(self.rank)
        self.moves.detach_first(simple, i, 0)
        return simple

    def _derive_inverse_crossing(self, i: int) -> Lemma:
        """s_i^-1 = complement(i) Delta^-1."""
        simple, letter = Simple.half_twist(self.rank), self.moves.letters[i]
        steps = self.moves.detach_first(simple, i, 0)
        rest = self.moves.word(simple)
        splitting = Derived(self.theory, self.delta, (letter, *rest), steps)
        derivation = Derivation(self.theory, (letter ^ 1,))
        derivation.apply(rearranged(splitting, (letter ^ 1,), rest + inverse(self.delta)))
        return derivation.apply(self.definition(-1).reversed, len(rest)).lemma()


def _sign(power: int) -> int:
    return 1 if power > 0 else -1
