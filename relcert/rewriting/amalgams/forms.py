"""The almost-normal form: a reduced path, with all that can slide moved to its right end."""

from typing import NamedTuple

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma

from ..derivations import Derivation, chained
from .corners import Corners
from .gates import side_by_side
from .reduction import flips, reduced, rewrite


class AlmostNormalForm(NamedTuple):
    lemma: Lemma  # word = the form, in gates
    edges_before: int
    edges_after: int


def almost_normal_form(corners: Corners, word: Word) -> AlmostNormalForm:
    """w1 d1 ... wn dn b, where each w is the chosen word for its frame, and b is in normal form."""
    frames, theory = corners.frames, corners.theory
    derivation = Derivation(theory, word).apply(reduced(corners, word))
    path, parts = derivation.word, list[Lemma]()
    for place in range(1, len(path), 2):
        _choose_corner(corners, derivation, place)
        parts += [_slide_out(corners, derivation, place), frames.spellings[path[place]]]
    lemma = chained(derivation.lemma(), side_by_side(theory, [*parts, frames.base.reduce((path[-1],))]))
    return AlmostNormalForm(lemma, len(frames.path(word).right) // 2, len(path) // 2)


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
    frames, (before, edge) = corners.frames, derivation.word[place - 1 : place + 1]
    chosen = frames.approach(edge, frames.frame(frames.matrix((before, edge)))) or ()
    named = frames.fused(chosen)
    rest = frames.group.product(
        frames.group.inverse(frames.elements[named.right[0]]), frames.elements[before]
    )
    slide = corners.left[edge].lemma(rest)
    if slide is None:
        return frames.base.reduce((before,))
    parted = frames.base.equate((before,), (*named.right, slide.right[0]))
    steps = [(0, parted), (1, slide.reversed)]
    derivation.apply(Derived(corners.theory, (before, edge), named.right + slide.left, steps), place - 1)
    derivation.apply(frames.fused(tuple(derivation.word[place + 1 : place + 3])), place + 1)
    return named.reversed
