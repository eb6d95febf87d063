"""Reducing paths by the corner rules, contracting closed ones, and the almost-normal form."""

from heapq import heappop, heappush

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ...derivations import Derivation, chained, side_by_side
from .rules import Corners

MOST_PATHS = 200
LOOKAHEAD = 2


def rewrite(corners: Corners, derivation: Derivation, place: int, rule: Lemma) -> None:
    """Applies a rule to the corner at the place, and makes the word a path again."""
    word, fused = derivation.word, corners.base.fused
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


def reduced(corners: Corners, word: Word) -> Lemma:
    """word = a path that no rule lowers."""
    derivation = Derivation(corners.theory, word).apply(corners.paths.path(word))
    reduce(corners, derivation, LOOKAHEAD)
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


def almost_normal_form(corners: Corners, word: Word) -> tuple[Lemma, int]:
    """word = w1 d1 ... wn dn b in gates, and n. Each w is the chosen word for its frame."""
    derivation = Derivation(corners.theory, word).apply(reduced(corners, word))
    path, parts = derivation.word, list[Lemma]()
    for place in range(1, len(path), 2):
        _choose_corner(corners, derivation, place)
        parts += [_slide_out(corners, derivation, place), corners.frames.spellings[path[place]]]
    parts.append(corners.base.reduce((path[-1],)))
    return chained(derivation.lemma(), side_by_side(corners.theory, parts)), len(path) // 2


def _choose_corner(corners: Corners, derivation: Derivation, place: int) -> None:
    """Of the like ways round a corner, takes that whose middle frame has the least hash."""
    frames, word = corners.frames, derivation.word
    ways = flips(corners, tuple(word[place : place + 3])) if place + 3 < len(word) else []
    ways = [rule for rule in ways if frames.cost(rule.right) == frames.cost(rule.left)]

    def middle(start: Word) -> int:
        return frames.frame(frames.matrix((word[place - 1], *start)))

    chosen = min(ways, key=lambda rule: middle(rule.right[:2]), default=None)
    if chosen and middle(chosen.right[:2]) < middle((word[place],)):
        rewrite(corners, derivation, place, chosen)


def _slide_out(corners: Corners, derivation: Derivation, place: int) -> Lemma:
    """Rewrites b d as w d t, and takes t into what follows. Returns how to spell the letter now before d."""
    frames, base, (before, edge) = corners.frames, corners.base, derivation.word[place - 1 : place + 1]
    named = base.fused(frames.approach(edge, frames.frame(frames.matrix((before, edge)))) or ())
    if (carried := corners.paths.carry(before, named.right, edge)) is None:
        return base.reduce((before,))
    derivation.apply(carried, place - 1)
    derivation.apply(base.fused(tuple(derivation.word[place + 1 : place + 3])), place + 1)
    return named.reversed
