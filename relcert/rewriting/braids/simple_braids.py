"""Simple braids, in which no two strands cross twice, and the steps that keep their words canonical.

Crossings count from 0 here. The canonical word of a simple braid is r_0 r_1 r_2 ..., where the run r_k is the
first few of s_k s_(k-1) ... s_0. A crossing passes a whole run in one step, so one is added or taken away at
either end in fewer steps than there are strands.
"""

from functools import cache

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

from ..derivations import backwards, derived
from .artin import Artin


class Simple:
    __slots__ = ("length", "runs", "strands")

    def __init__(self, rank: int) -> None:
        """The trivial braid, on rank + 1 strands."""
        self.runs = [0] * rank  # the length of each
        self.strands = list(range(rank + 1))  # where the strand that ends at each place began
        self.length = 0

    @classmethod
    def half_twist(cls, rank: int) -> "Simple":
        delta = cls(rank)
        delta.runs = list(range(1, rank + 1))
        delta.strands.reverse()
        delta.length = sum(delta.runs)
        return delta

    def crossings(self) -> list[int]:
        return [k - drop for k, run in enumerate(self.runs) for drop in range(run)]

    def starts_with(self, i: int) -> bool:
        return self.runs[i] > (self.runs[i - 1] if i else 0)

    def ends_with(self, i: int) -> bool:
        return self.strands[i] > self.strands[i + 1]


class SimpleMoves:
    """Changes a simple braid whose word starts at `position`, and returns the steps for the word."""

    def __init__(self, theory: Theory, artin: Artin, window: range) -> None:
        """Only the crossings in the window are used, and they are numbered from its start."""
        self.theory = theory
        self.letters = artin.letters[window.start : window.stop]
        self._relation = cache(lambda i, j: artin.relation(theory, window[i], window[j]))
        self._passing = cache(self._derive_passing)
        self._swapping = cache(self._derive_swapping)

    def word(self, simple: Simple) -> Word:
        return tuple(self.letters[i] for i in simple.crossings())

    def append(self, simple: Simple, i: int, position: int) -> list[Step]:
        """From `simple s_i`, which must be simple, to its canonical word."""
        return self._carry(simple, i, position, 1)

    def detach_last(self, simple: Simple, i: int, position: int) -> list[Step]:
        """From a braid that ends with s_i to `simple s_i`."""
        return backwards(self._carry(simple, i, position, -1))

    def _carry(self, simple: Simple, i: int, position: int, change: int) -> list[Step]:
        """Lengthens or shortens the run where s_i comes to rest; the steps carry it there from the right."""
        runs, strands, steps = simple.runs, simple.strands, []
        strands[i], strands[i + 1] = strands[i + 1], strands[i]
        position += simple.length + min(change, 0)
        simple.length += change
        k = len(runs) - 1
        while i != k - runs[k] + (change < 0):
            if runs[k]:
                position -= runs[k]
                steps.append((position, self._passing(k, runs[k], i)))
                i -= i > k - runs[k]
            k -= 1
        runs[k] += change
        return steps

    def detach_first(self, simple: Simple, i: int, position: int) -> list[Step]:
        """From a braid that starts with s_i to `s_i simple`."""
        runs, strands = simple.runs, simple.strands
        short, long = runs[i - 1] if i else 0, runs[i]
        position += sum(runs[: max(i - 1, 0)])
        steps = [(position, self._swapping(i, short, long))] if short else []
        for k in range(i - 2, -1, -1):
            if runs[k]:
                position -= runs[k]
                steps.append((position, self._passing(k, runs[k], i)))
        runs[i] = short
        if i:
            runs[i - 1] = long - 1
        first, second = strands.index(i), strands.index(i + 1)
        strands[first], strands[second] = i + 1, i
        simple.length -= 1
        return steps

    def _run(self, k: int, length: int) -> Word:
        return tuple(self.letters[k - drop] for drop in range(length))

    def _derive_passing(self, k: int, length: int, i: int) -> Lemma:
        """r_k s_i = s_(i-1) r_k if the run has both crossings, and s_i r_k if s_i is far from it."""
        run, steps, moving, place = self._run(k, length), [], i, length - 1
        while place >= 0:
            if k - place == moving - 1:
                place -= 1
                steps.append((place, self._relation(moving, moving - 1)))
                moving -= 1
            else:
                steps.append((place, self._relation(k - place, moving)))
            place -= 1
        return derived(self.theory, (*run, self.letters[i]), (self.letters[moving], *run), steps)

    def _derive_swapping(self, i: int, short: int, long: int) -> Lemma:
        """r_(i-1) r_i, of lengths short and long, is s_i r_(i-1) r_i, of lengths long - 1 and short."""
        steps = [(drop, self._passing(i, long, i - drop).reversed) for drop in reversed(range(short))]
        moved = self._run(i, long)
        return Derived(self.theory, self._run(i - 1, short) + moved, moved + self._run(i, short), steps)
