"""Making a small derivation short enough to print. Only uses of relations count: cancelling is free."""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from relcert.algebra.presentations import Word, freely_reduced, inverse
from relcert.certificates.records import Derived, Lemma, Reversed, Step, Theory

from .derivations import Derivation, backwards

LONGEST_WORD = 40
MOST_LETTERS = 300  # in all the relations that the search may use
MOST_WORDS = 1_500  # that it meets
MOST_STEPS = 2_000  # of a derivation with its lemmas written out
FEW_USES = 12  # up to which that is better than lemmas, even if it repeats some


class _Move(NamedTuple):
    """In a group, `new` times the inverse of `old` is a rotation of the relator, from `turn` on."""

    old: Word
    new: Word
    lemma: Lemma
    turn: int | None = None  # None where the two are just the lemma's sides


class _Trail(NamedTuple):
    uses: int
    letters: int  # in all the words on the way
    moves: tuple[tuple[int, _Move], ...]  # each at its position


def shortened(lemma: Lemma) -> Lemma:
    """The same equation, resting on no earlier claim or assumption that it did not rest on before."""
    theory, sides = lemma.theory, (lemma.left, lemma.right)
    if (
        max(map(len, sides)) > LONGEST_WORD
        or max(sum(sides, ()), default=0) >= theory.presentation.letter_count
    ):
        return lemma
    flat = _written_out(lemma)
    steps = flat and _without_loops(lemma.left, flat)
    uses = MOST_STEPS if steps is None else sum(not _is_cancellation(step) for _, step in steps)
    recalled = dict.fromkeys(_forwards(step) for _, step in steps or () if _forwards(step).rule == "recall")
    relations = theory.presentation.relations
    if uses > 1 and sum(len(left) + len(right) for _, left, right in relations) <= MOST_LETTERS:
        found = _searched(theory, *sides, [*map(theory.axiom, range(len(relations))), *recalled], uses)
        if found is not None:
            return Derived(theory, *sides, found)
    return Derived(theory, *sides, steps) if steps and uses <= FEW_USES else lemma


def _forwards(lemma: Lemma) -> Lemma:
    return lemma.reversed if isinstance(lemma, Reversed) else lemma


def _is_cancellation(lemma: Lemma) -> bool:
    lemma = _forwards(lemma)
    return lemma.rule == "axiom" and lemma.arguments[1] >= len(lemma.theory.presentation.relations)


def _written_out(lemma: Lemma) -> list[Step] | None:
    """By relations and earlier claims alone, if that takes few steps."""
    steps: list[Step] = []
    pending = [(0, lemma)]
    for _ in range(MOST_STEPS):
        if not pending:
            return steps
        position, step = pending.pop()
        source = _forwards(step)
        if isinstance(source, Derived) and len(source.steps) < MOST_STEPS:
            inner = source.steps if source is step else backwards(source.steps)
            pending += [(position + offset, part) for offset, part in reversed(inner)]
        elif source.rule in ("axiom", "recall"):
            steps.append((position, step))
        else:
            break
    return None


def _without_loops(word: Word, steps: list[Step]) -> list[Step]:
    kept: list[Step] = []
    reached = {word: 0}  # by so many of the kept steps
    for position, lemma in steps:
        word = word[:position] + lemma.right + word[position + len(lemma.left) :]
        kept.append((position, lemma))
        del kept[reached.setdefault(word, len(kept)) :]
        while len(reached) > len(kept) + 1:
            reached.popitem()
    return kept


def _moves(lemmas: list[Lemma], is_group: bool) -> Iterator[_Move]:
    for lemma in [*lemmas, *(given.reversed for given in lemmas)]:
        if lemma.left or not is_group:
            yield _Move(lemma.left, lemma.right, lemma)
        relator = lemma.right + inverse(lemma.left) if is_group else ()
        for turn in range(len(relator)):  # one letter is enough to replace, as the rest of a match cancels
            rotated = relator[turn:] + relator[:turn]
            yield _Move((rotated[-1] ^ 1,), rotated[:-1], lemma, turn)


def _searched(theory: Theory, left: Word, right: Word, lemmas: list[Lemma], uses: int) -> list[Step] | None:
    """From both ends, short words first, for a derivation with fewer uses than given, by short words."""
    is_group = theory.presentation.is_group
    tidy = freely_reduced if is_group else tuple
    by_start: dict[Word, dict[tuple[Word, Word], _Move]] = {}
    for move in _moves(lemmas, is_group):
        by_start.setdefault(move.old[:1], {}).setdefault((move.old, move.new), move)
    ends = tidy(left), tidy(right)
    trails = [{end: _Trail(0, len(end), ())} for end in ends]
    queue = sorted((len(end), side, end) for side, end in enumerate(ends))
    best, meeting = ((0, 0), ends[0]) if ends[0] == ends[1] else ((uses, 0), None)
    while queue and len(trails[0]) + len(trails[1]) < MOST_WORDS:
        _, side, word = heappop(queue)
        near, far = trails[side], trails[1 - side]
        count, letters, moves = near[word]
        for position, move in _matches(word, by_start) if count < best[0] else ():
            result = tidy(word[:position] + move.new + word[position + len(move.old) :])
            trail = _Trail(count + 1, letters + len(result), (*moves, (position, move)))
            if result in near and near[result][:2] <= trail[:2]:
                continue
            near[result] = trail
            heappush(queue, (len(result) + 2 * trail.uses, side, result))
            if other := far.get(result):
                cost = trail.uses + other.uses, letters + other.letters
                best, meeting = (cost, result) if cost < best else (best, meeting)
    if meeting is None:
        return None
    there, back = trails[0][meeting].moves, trails[1][meeting].moves
    return _followed(theory, left, there) + backwards(_followed(theory, right, back))


def _matches(word: Word, by_start: dict[Word, dict[tuple[Word, Word], _Move]]) -> Iterator[tuple[int, _Move]]:
    for position in range(len(word) + 1):
        for start in dict.fromkeys((word[position : position + 1], ())):
            moves = by_start.get(start, {}).values()
            yield from (
                (position, move) for move in moves if word[position : position + len(move.old)] == move.old
            )


def _followed(theory: Theory, word: Word, trail: tuple[tuple[int, _Move], ...]) -> list[Step]:
    derivation, is_group = Derivation(theory, word), theory.presentation.is_group
    for position, (_, _, lemma, turn) in trail:
        if is_group:
            derivation.cancel()
        if turn is not None:  # the rotated relator is p^-1 (right left^-1) p, and goes in before the letter
            start = (lemma.right + inverse(lemma.left))[:turn]
            derivation.insert_cancelling(inverse(start), position).insert_cancelling(
                lemma.left, position + turn
            )
        derivation.apply(lemma, position + (turn or 0))
    return (derivation.cancel() if is_group else derivation).steps
