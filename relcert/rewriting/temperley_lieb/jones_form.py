"""The Jones normal form of a word in the Temperley-Lieb generators, with a derivation.

The form is some loops, then runs e_i e_(i-1) ... e_j in which both i and j rise from each run to the next.
Generators count from 0 here.
"""

from dataclasses import dataclass
from functools import cache
from itertools import combinations

from relcert.algebra.dynkin import path_through
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Step, Theory
from relcert.rewriting.derivations import Derivation
from relcert.rewriting.goals import Pair

STEPS_PER_TURN = 200_000


@dataclass(frozen=True)
class TemperleyLieb:
    """A monoid that has all the Temperley-Lieb relations, and perhaps others."""

    letters: tuple[int, ...]  # of e_0, e_1, ...
    loop: Word  # the letter d, or the empty word if loops are dropped
    positions: dict[Pair, int]  # of each relation, read either way


def recognise(presentation: Presentation) -> TemperleyLieb | None:
    if presentation.is_group:
        return None
    positions: dict[Pair, int] = {}
    for position, (_, left, right) in enumerate(presentation.relations):
        positions[left, right] = positions[right, left] = position
    squares = {u[0]: v for u, v in positions if len(u) == 2 and u[0] == u[1] and u[0] in v and u != v}
    loop = tuple(letter for letter in range(presentation.letter_count) if letter not in squares)
    edges = [u[:2] for u, v in positions if len(u) == 3 and u[0] != u[1] and u[::2] == v * 2]
    path = path_through(sorted(squares), [(x, y) for x, y in edges])
    if not path or len(loop) > 1:
        return None
    wanted: list[Pair] = [((x, d), (d, x)) for x in path for d in loop]
    for (i, x), (j, y) in combinations(enumerate(path), 2):
        wanted += [((x, y, x), (x,)), ((y, x, y), (y,))] if j == i + 1 else [((x, y), (y, x))]
    closes = all(((x, x), (*loop, x)) in positions or ((x, x), (x, *loop)) in positions for x in path)
    return TemperleyLieb(tuple(path), loop, positions) if closes and set(wanted) <= set(positions) else None


class JonesForm:
    """A complete rewriting system, each rule of which is derived when it is first needed."""

    def __init__(self, theory: Theory, structure: TemperleyLieb) -> None:
        self.theory = theory
        self.structure = structure
        self.letters = structure.letters
        self.index = {letter: i for i, letter in enumerate(self.letters)}
        self._entering = cache(self._derive_entering)
        self._leaving = cache(self._derive_leaving)

    def reduce(self, word: Word) -> Search[Lemma]:
        """word = its normal form. Loops go to the front as they arise, and are then passed over."""
        loops, kept, unread = 0, [], list(reversed(word))
        steps: list[Step] = []
        while unread:
            kept.append(unread.pop())
            if kept[0] not in self.index:
                loops += 1
                kept.pop()
            elif rule := self._rule_at_end(kept):
                del kept[-len(rule.left) :]
                steps.append((loops + len(kept), rule))
                unread += reversed(rule.right)
                if len(steps) % STEPS_PER_TURN == 0:
                    yield f"Jones normal form: {len(unread):,} letters to go"
        return Derived(self.theory, word, self.structure.loop * loops + tuple(kept), steps)

    def _rule_at_end(self, word: list[int]) -> Lemma | None:
        """The rule that applies to a word which is normal without its last letter."""
        if len(word) < 2:
            return None
        x, y = word[-2:]
        if y not in self.index or self.index[x] > self.index[y] + 1:
            return self._axiom((x, y), (y, x))
        if x == y:
            loop = self.structure.loop
            return self._axiom(
                (x, x), (*loop, x) if ((x, x), (*loop, x)) in self.structure.positions else (x, *loop)
            )
        last, low = self.index[y], self.index[x]
        start = len(word) - 2  # of the run that ends with x
        while start and self.index[word[start - 1]] == self.index[word[start]] + 1:
            start -= 1
        high = self.index[word[start]]
        if low < last <= high:
            return self._entering(last, low)
        if last == low - 1 and start and word[start - 1] == y:
            return self._leaving(last, high)
        return None

    def _axiom(self, left: Word, right: Word) -> Lemma:
        axiom = self.theory.axiom(self.structure.positions[left, right])
        return axiom if axiom.left == left else axiom.reversed

    def _derive_entering(self, i: int, low: int) -> Lemma:
        """e_i e_(i-1) ... e_low e_i = e_i e_(i-2) ... e_low."""
        e = self.letters
        derivation = Derivation(self.theory, [*reversed(e[low : i + 1]), e[i]])
        for k in range(low, i - 1):
            derivation.apply(self._axiom((e[k], e[i]), (e[i], e[k])), i - k)
        return derivation.apply(self._axiom((e[i], e[i - 1], e[i]), (e[i],))).lemma()

    def _derive_leaving(self, i: int, high: int) -> Lemma:
        """e_i e_high ... e_(i+1) e_i = e_high ... e_(i+2) e_i."""
        e = self.letters
        derivation = Derivation(self.theory, [e[i], *reversed(e[i : high + 1])])
        for k in range(high, i + 1, -1):
            derivation.apply(self._axiom((e[i], e[k]), (e[k], e[i])), high - k)
        return derivation.apply(self._axiom((e[i], e[i + 1], e[i]), (e[i],)), high - i - 1).lemma()
