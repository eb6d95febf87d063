"""Reducing paths by the corner rules, and contracting closed ones."""

from heapq import heappop, heappush

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..derivations import Derivation, chained
from .corners import Corners

MOST_PATHS = 200
LOOKAHEAD = 2


def rewrite(corners: Corners, derivation: Derivation, place: int, rule: Lemma) -> None:
    """Applies a rule to the corner at the place, and makes the word a path again."""
    word, fused = derivation.word, corners.frames.fused
    derivation.apply(rule, place)
    if len(rule.right) == 1:
        derivation.apply(fused(tuple(word[place - 1 : place + 2])), place - 1)
        return
    for start in (place + len(rule.right) - 1, place - 1):
        derivation.apply(fused(tuple(word[start : start + 2])), start)


def reduce(corners: Corners, derivation: Derivation, lookahead: int = 0) -> None:
    """Lowers the corners of a path until no rule applies, even after so many that change it at no cost."""
    word, place = derivation.word, 1
    while place + 3 < len(word):
        if rule := corners.best(tuple(word[place : place + 3])):
            rewrite(corners, derivation, place, rule)
            place = max(place - 2, 1)
            continue
        start = max(place - 1 - 2 * lookahead, 0)
        if lookahead and (rule := _after_flips(corners, tuple(word[start : place + 4]), place - start)):
            derivation.apply(rule, start)
            place = max(start - 1, 1)
        else:
            place += 2


def flips(corners: Corners, word: Word) -> list[Lemma]:
    """The other ways round a corner that are as heavy and as long."""
    cost = corners.frames.cost
    return [rule for rule in corners.alternatives(word) if cost(rule.right)[:2] == cost(word)[:2]]


def _after_flips(corners: Corners, path: Word, place: int) -> Lemma | None:
    """path = a lighter or shorter one, by flipping corners from the place leftwards until two edges merge."""
    cost = corners.frames.cost
    for flip in flips(corners, path[place : place + 3]) if place > 1 else ():
        derivation = Derivation(corners.theory, path)
        rewrite(corners, derivation, place, flip)
        rule = corners.best(tuple(derivation.word[place - 2 : place + 1]))
        if rule and cost(rule.right)[:2] < cost(rule.left)[:2]:
            rewrite(corners, derivation, place - 2, rule)
            return derivation.lemma()
        if further := _after_flips(corners, tuple(derivation.word), place - 2):
            return derivation.apply(further).lemma()
    return None


def reduced(corners: Corners, word: Word, lookahead: int = LOOKAHEAD) -> Lemma:
    """word = a path that no rule lowers."""
    derivation = Derivation(corners.theory, word).apply(corners.frames.path(word))
    reduce(corners, derivation, lookahead)
    return derivation.lemma()


def contracted(corners: Corners, word: Word, most_paths: int = MOST_PATHS) -> Lemma:
    """word = the least path that a search through the corners' alternatives reaches."""
    frames, least = corners.frames, reduced(corners, word)
    queue, seen = [(frames.cost(least.right), 0, least)], {_vertices(corners, least.right)}
    while queue and len(least.right) > 1 and len(seen) < most_paths:
        *_, lemma = heappop(queue)
        for place in range(1, len(lemma.right) - 3, 2):
            for rule in corners.alternatives(lemma.right[place : place + 3]):
                derivation = Derivation(corners.theory, word).apply(lemma)
                rewrite(corners, derivation, place, rule)
                reduce(corners, derivation)
                found = derivation.lemma()
                if len(found.right) == 1:
                    return found
                if len(seen) < most_paths and (vertices := _vertices(corners, found.right)) not in seen:
                    seen.add(vertices)
                    heappush(queue, (frames.cost(found.right), len(seen), found))
                    least = min(least, found, key=lambda either: frames.cost(either.right))
    return least


def _vertices(corners: Corners, path: Word) -> tuple[int, ...]:
    frames = corners.frames
    matrix, vertices = frames.residues.identity, []
    for place in range(0, len(path) - 1, 2):
        matrix = frames.residues.product(matrix, frames.matrix(path[place : place + 2]))
        vertices.append(frames.frame(matrix))
    return tuple(vertices)


def is_trivial(corners: Corners, word: Word) -> bool:
    return len(contracted(corners, word, 3).right) == 1


def loop(corners: Corners, left: Word, right: Word) -> Lemma:
    """left right^-1 = the least path found."""
    return contracted(corners, left + corners.gates.inverses.word(right))


def equate(corners: Corners, left: Word, right: Word) -> Lemma | None:
    """For words with equal matrices."""
    found = loop(corners, left, right)
    if len(found.right) > 1:
        return None
    return corners.gates.isolate(chained(found, corners.frames.base.equate(found.right, ())), 0, len(left))
