"""The Garside normal form of a braid, with a derivation from Artin's relations.

A braid is x_1 ... x_r Delta^k for unique simple x_j, none trivial or Delta, such that each x_j ends with
every crossing that x_(j+1) starts with. Delta's power is kept on the right, next to the unread letters. A new
letter then disturbs only the last few factors; with Delta on the left, each inverse would turn them all over.
"""

from functools import cache

from relcert.algebra.presentations import Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Step, Theory
from relcert.errors import Undecided

from ..derivations import Derivation, backwards
from .artin import Artin, rearranged
from .half_twists import HalfTwists
from .simple_braids import Simple, SimpleMoves

MAX_STEPS = 10_000_000
STEPS_PER_TURN = 1_000_000  # long turns: no other engine is likely to finish where this one is slow


class NormalForm:
    """The part of a word that has been read, which begins at `start`, and the steps that made it normal."""

    def __init__(self, twists: HalfTwists, start: int) -> None:
        self.twists = twists
        self.moves = twists.moves
        self.factors: list[Simple] = []
        self.power = 0
        self.end = start  # of the factors
        self.steps: list[Step] = []

    def word(self) -> Word:
        letters = (letter for factor in self.factors for letter in self.moves.word(factor))
        return (*letters, *self.twists.letter(self.power))

    def read(self, letter: int) -> None:
        if self.power:
            self.steps.append((self.end, self.twists.passing(self.power, letter)))
            letter = self.twists.conjugated(self.power, letter)
        if letter in self.moves.letters:
            factor = Simple(self.twists.rank)
            self.moves.append(factor, self.moves.letters.index(letter), self.end)
            self._multiply(factor)
            return
        i = self.moves.letters.index(letter ^ 1)
        if self.factors and self.factors[-1].ends_with(i):
            self._cancel(i)
            return
        factor = self.twists.complement(i)
        self.steps.append((self.end, self.twists.inverse_crossing(i)))
        self._absorb(-1, self.end + factor.length)
        self._multiply(factor)

    def _cancel(self, i: int) -> None:
        last = self.factors[-1]
        self.steps += self.moves.detach_last(last, i, self.end - last.length)
        self.end -= 1
        self.steps.append((self.end, self.moves.theory.cancellation(self.moves.letters[i])))
        if not last.length:
            self.factors.pop()

    def _absorb(self, sign: int, position: int) -> None:
        self.steps += self.twists.merging(sign, self.power, position)
        self.power += sign

    def _multiply(self, factor: Simple) -> None:
        """One pass from the right restores the form, and it can stop at the first pair that is left alone."""
        factors, position, last = self.factors, self.end, len(self.factors)
        factors.append(factor)
        self.end += factor.length
        for place in range(last, -1, -1):
            if factors[place].length == len(self.twists.delta):
                self._expel(place, position)
                break
            if place == 0:
                break
            position -= factors[place - 1].length
            if not self._weight(factors[place - 1], factors[place], position):
                break
        if factors and not factors[-1].length:
            factors.pop()

    def _weight(self, left: Simple, right: Simple, position: int) -> bool:
        """Moves crossings into the left factor while it stays simple, and tells whether any moved."""
        before, i = left.length, 0
        while i < self.twists.rank:
            if right.starts_with(i) and not left.ends_with(i):
                self.steps += self.moves.detach_first(right, i, position + left.length)
                self.steps += self.moves.append(left, i, position)
                i = max(i - 1, 0)
            else:
                i += 1
        return left.length > before

    def _expel(self, place: int, position: int) -> None:
        """Carries a factor that has become Delta past those after it."""
        self.end -= self.factors.pop(place).length
        self.steps.append((position, self.twists.definition(1).reversed))
        self.factors[place:], steps = self.turned(self.factors[place:], 1, position)
        self.steps += steps
        self._absorb(1, self.end)

    def turned(self, factors: list[Simple], power: int, position: int) -> tuple[list[Simple], list[Step]]:
        """Conjugates of the factors, and the steps from `Delta^power factors` to `conjugates Delta^power`."""
        rank, letters, conjugates, steps = self.twists.rank, self.moves.letters, [], []
        for factor in factors:
            conjugate = Simple(rank)
            for i in factor.crossings():
                steps.append((position + conjugate.length, self.twists.passing(power, letters[i])))
                steps += self.moves.append(conjugate, rank - 1 - i if power % 2 else i, position)
            conjugates.append(conjugate)
            position += conjugate.length
        return conjugates, steps


class Garside:
    """Derivations in one presentation. They share their lemmas."""

    def __init__(self, theory: Theory, artin: Artin, max_steps: int = MAX_STEPS) -> None:
        self.theory = theory
        self.artin = artin
        self.max_steps = max_steps
        self._windows: dict[range, HalfTwists] = {}
        self._commuting = cache(self._derive_commuting)

    def equation(self, left: Word, right: Word) -> Search[Lemma | None]:
        """left = right, if they are the same braid."""
        sides = [Derivation(self.theory, word) for word in (left, right)]
        u, v = ((side.cancel() if self.theory.presentation.is_group else side).word for side in sides)
        start = _common_prefix(u, v)
        common = _common_prefix(u[start:][::-1], v[start:][::-1])
        u, v = u[start : len(u) - common], v[start : len(v) - common]
        # The braids on a few neighbouring strands embed in the rest, and have a shorter Delta.
        used = {abs(self.artin.crossings[letter]) - 1 for letter in u + v}
        window = range(min(used, default=0), max(used, default=-1) + 1)
        gaps = [i for i in window if i not in used]
        # Sorting takes steps quadratic in the length, and a normal form steps cubic in the width.
        if gaps and len(u + v) < len(window) ** 3:
            middle = yield from self._by_parts(tuple(u), tuple(v), gaps[len(gaps) // 2], start)
        else:
            first = yield from self._normalised(tuple(u), window, start)
            second = yield from self._normalised(tuple(v), window, start)
            middle = first.steps + backwards(second.steps) if first.word() == second.word() else None
        if middle is None:
            return None
        return Derived(self.theory, left, right, sides[0].steps + middle + backwards(sides[1].steps))

    def _by_parts(self, left: Word, right: Word, gap: int, start: int) -> Search[list[Step] | None]:
        """Neither word has the crossing `gap`, so each is two braids side by side, compared apart."""
        low, high, steps = self._sorted(left, gap, start)
        other_low, other_high, other_steps = self._sorted(right, gap, start)
        first = yield from self.equation(low, other_low)
        second = yield from self.equation(high, other_high)
        if first is None or second is None:
            return None
        return [*steps, (start, first), (start + len(other_low), second), *backwards(other_steps)]

    def _sorted(self, word: Word, gap: int, start: int) -> tuple[Word, Word, list[Step]]:
        low: list[int] = []
        high: list[int] = []
        steps: list[Step] = []
        for letter in word:
            if abs(self.artin.crossings[letter]) > gap:
                high.append(letter)
                continue
            for place in reversed(range(len(high))):
                steps.append((start + len(low) + place, self._commuting(high[place], letter)))
            low.append(letter)
            self._require_few(steps)
        return tuple(low), tuple(high), steps

    def _derive_commuting(self, x: int, y: int) -> Lemma:
        i, j = (abs(self.artin.crossings[letter]) - 1 for letter in (x, y))
        return rearranged(self.artin.relation(self.theory, i, j), (x, y), (y, x))

    def _require_few(self, steps: list[Step]) -> None:
        if len(steps) > self.max_steps:
            raise Undecided(
                f"a Garside normal form takes over {self.max_steps:,} steps; "
                "raise it with `by garside(max_steps = N)`"
            )

    def normal_form(self, word: Word) -> Search[Lemma]:
        """word = Delta^k x_1 ... x_r, the left normal form as it is usually written."""
        form = yield from self._normalised(word, range(len(self.artin.letters)), 0)
        twists, factors, steps = form.twists, form.factors, form.steps
        if form.power:
            factors, _ = form.turned(factors, form.power, 0)
            steps += backwards(form.turned(factors, form.power, 0)[1]) + twists.spelling(form.power)
        twist = (twists.delta if form.power > 0 else inverse(twists.delta)) * abs(form.power)
        rest = tuple(letter for factor in factors for letter in form.moves.word(factor))
        return Derived(self.theory, word, twist + rest, steps)

    def _normalised(self, word: Word, window: range, start: int) -> Search[NormalForm]:
        if window not in self._windows:
            self._windows[window] = HalfTwists(SimpleMoves(self.theory, self.artin, window))
        form, next_turn = NormalForm(self._windows[window], start), STEPS_PER_TURN
        for done, letter in enumerate(word, 1):
            form.read(letter)
            self._require_few(form.steps)
            if len(form.steps) > next_turn:
                next_turn += STEPS_PER_TURN
                yield f"Garside normal form: {done:,} of {len(word):,} letters"
        return form


def _common_prefix(u: list[int], v: list[int]) -> int:
    return next((k for k, (x, y) in enumerate(zip(u, v, strict=False)) if x != y), min(len(u), len(v)))
