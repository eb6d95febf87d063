"""Best-first search for a derivation, from both ends of an equation."""

import heapq
from collections.abc import Iterator, Sequence

from relcert.algebra.presentations import Word, inverse, text_of, turned
from relcert.budget import Meter, Search
from relcert.certificates.records import Derived, Lemma, Step, Theory

from .derivations import Derivation, backwards

WORK_PER_TURN = 40_000
LONGEST_SPLIT_RELATOR = 40  # a longer one is used only as it is written


class Moves:
    """The replacements that the axioms and lemmas allow. Words are strings here, for speed.

    In a group, words stay freely reduced, and about half of any rotation of a relator may be exchanged for
    the inverse of the rest.
    """

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.is_group = theory.presentation.is_group
        self.by_left: dict[str, dict[str, Lemma]] = {}
        self.prefixes: set[str] = set()
        self.learnt = 0
        for position in range(len(theory.presentation.relations)):
            self._add_equation(theory.axiom(position))

    def learn(self, lemmas: Sequence[Lemma]) -> None:
        """Takes in those that the list has gained since the last call."""
        for lemma in lemmas[self.learnt :]:
            self._add_equation(lemma)
        self.learnt = len(lemmas)

    def _add_equation(self, lemma: Lemma) -> None:
        if not self.is_group:
            self._add(lemma)
            self._add(lemma.reversed)
            return
        reduced = Derivation(self.theory, lemma.left).cancel().lemma().reversed
        whole = Derivation(self.theory, reduced.left).apply(reduced).apply(lemma).cancel().lemma()
        for oriented in (whole, whole.reversed):
            self._add(oriented)
            if len(whole.left) + len(whole.right) <= LONGEST_SPLIT_RELATOR:
                self._add_rotations(oriented)

    def _add_rotations(self, lemma: Lemma) -> None:
        relator = lemma.left + inverse(lemma.right)
        size = len(relator)
        for turn in range(size):
            rotated = turned(relator, turn)
            for cut in range(max(1, (size - 2) // 2 if size > 6 else 1), size // 2 + 2):
                if cut <= size:
                    self._add(_split(lemma, relator[:turn], rotated[:cut], inverse(rotated[cut:])))

    def _add(self, lemma: Lemma) -> None:
        left, right = text_of(lemma.left), text_of(lemma.right)
        if left != right:
            self.by_left.setdefault(left, {}).setdefault(right, lemma)
            self.prefixes.update(left[:length] for length in range(min(len(left), 64) + 1))

    def neighbours(self, word: str) -> Iterator[tuple[str, int, Lemma]]:
        by_left, prefixes = self.by_left, self.prefixes
        for start in range(len(word) + 1):
            end = start
            while end <= len(word) and word[start:end] in prefixes:
                for right, lemma in by_left.get(word[start:end], {}).items():
                    yield self._joined(word[:start], right, word[end:]), start, lemma
                end += 1
            if end - start > 64:
                for left, rights in by_left.items():
                    if len(left) > 64 and word.startswith(left, start):
                        for right, lemma in rights.items():
                            yield self._joined(word[:start], right, word[start + len(left) :]), start, lemma

    def _joined(self, before: str, middle: str, after: str) -> str:
        if not self.is_group:
            return before + middle + after
        return _cancelled(_cancelled(before, middle), after)


def _cancelled(left: str, right: str) -> str:
    count, most = 0, min(len(left), len(right))
    while count < most and ord(left[-1 - count]) == ord(right[count]) ^ 1:
        count += 1
    return left[: len(left) - count] + right[count:]


def _split(lemma: Lemma, conjugator: Word, left: Word, right: Word) -> Lemma:
    """left = right, where left right^-1 is that conjugate of the lemma's relator."""
    theory = lemma.theory

    def steps() -> list[Step]:
        grown = Derivation(theory, right).insert_cancelling(inverse(conjugator), 0)
        grown.insert_cancelling(lemma.right, len(conjugator)).apply(lemma.reversed, len(conjugator)).cancel()
        return Derivation(theory, left).cancel().steps + backwards(grown.steps)

    return Derived(theory, left, right, steps)


class _Frontier:
    def __init__(self, moves: Moves, word: Word) -> None:
        self.moves = moves
        self.word = word
        start = Derivation(moves.theory, word)
        self.root = text_of((start.cancel() if moves.is_group else start).word)
        self.parents: dict[str, tuple[str, int, Lemma] | None] = {self.root: None}
        self.queue = [(0, 0, self.root)]

    def steps_to(self, word: str) -> list[Step]:
        path = []
        while parent := self.parents[word]:
            word, position, lemma = parent
            path.append((position, lemma))
        derivation = Derivation(self.moves.theory, self.word)
        tidy = derivation.cancel if self.moves.is_group else lambda: derivation
        for position, lemma in reversed(path):
            tidy().apply(lemma, position)
        return tidy().steps


def _difference(word: str, target: str) -> int:
    """The letters of both that are left once a common start and end are set aside."""
    most, start, end = min(len(word), len(target)), 0, 0
    while start < most and word[start] == target[start]:
        start += 1
    while start + end < most and word[-1 - end] == target[-1 - end]:
        end += 1
    return len(word) + len(target) - 2 * (start + end)


def meet(moves: Moves, left: Word, right: Word, max_words: int) -> Search[Lemma | None]:
    """Expands short words that resemble the other side first. None if that many words do not connect them."""
    near, far = forward, backward = _Frontier(moves, left), _Frontier(moves, right)
    common = near.root if near.root == far.root else None
    met, meter = 0, Meter(WORK_PER_TURN)
    while common is None and met < max_words and (near.queue or far.queue):
        if far.queue:
            near, far = far, near
        _, depth, word = heapq.heappop(near.queue)
        work = 2 * len(word)
        for found, position, lemma in moves.neighbours(word):
            work += 2 + len(found) // 32
            if found not in near.parents:
                near.parents[found] = (word, position, lemma)
                if found in far.parents:
                    common = found
                    break
                met += 1 + len(found) // 64
                cost = 2 * len(found) + _difference(found, far.root) + depth // 2
                heapq.heappush(near.queue, (cost, depth + 1, found))
        if meter.turn_is_over(work):
            yield f"search: {met:,} words"
    if common is None:
        yield None
        return None
    return Derived(moves.theory, left, right, forward.steps_to(common) + backwards(backward.steps_to(common)))
