"""Rules for two neighbouring edges of a path, each good for a double coset of what lies between them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from random import Random

from relcert.algebra.finite_groups.matrix_groups import MatrixOrbit
from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma

from ...derivations import Derivation, chained
from .frames import Frames

SYMMETRIES_TRIED = 12


@dataclass(eq=False)
class Corner:
    """The words d b e for which b is s c t, where s slides out through d, and t through e."""

    word: Word  # d c e
    orbit: MatrixOrbit  # of the frames of b e
    rules: dict[int, Lemma] = field(default_factory=dict)  # word = a path, by the first frame on it
    best: Lemma | None = None  # the least of those paths, if it is less than the word
    splits_tried: bool = False
    symmetrised: int = 0  # the number of rules when their images were last added


class Corners:
    """All slides must be known before the first rule."""

    def __init__(self, frames: Frames) -> None:
        self.frames, self.paths, self.base, self.theory = frames, frames.paths, frames.base, frames.theory
        self.inverses = self.paths.inverses
        self._listed: dict[Corner, None] = {}
        self._corners: dict[tuple[int, int, Hashable], Corner] = {}  # by d, e and the frame of b e
        self._placed: dict[Word, Lemma | None] = {}
        self._splits: dict[tuple[int, Hashable], Lemma] = {}  # edge = two lighter ones, by the frame between

    def owners(self) -> list[object]:
        """The objects whose state depends on what the rules have been used for."""
        slides = [part for each in self.paths.edges.values() for part in (each, each.membership)]
        return [self, self.paths, self.base, *slides, *self._listed]

    def _movers(self, edge: int, left: bool = True) -> list[int]:
        """The t, or else the s, of each generator d s = t d of the edge's slides."""
        slides = self.paths.edges[edge].generators
        return [self.base.elements[slide.right[0] if left else slide.left[1]] for slide in slides]

    def _mover(self, edge: int, route: Sequence[int], left: bool = True) -> int:
        movers = self._movers(edge, left)
        return self.base.group.product_of(movers[generator] for generator in route)

    def corner(self, word: Word) -> tuple[Corner, int]:
        """The corner of d b e, and the frame of b e."""
        (first, _, second), frame = word, self.frames.frame(self.frames.matrix(word[1:]))
        if (first, second, frame) not in self._corners:
            corner = Corner(word, self.frames.orbit(self._movers(first, left=False), word[1:]))
            self._corners.update({(first, second, other): corner for other in corner.orbit.numbers})
            self._listed[corner] = None
        return self._corners[first, second, frame], frame

    def _placing(self, word: Word) -> Lemma | None:
        """d b e = s' d c e t', for the corner's own word d c e. None if a slide is missing."""
        if word not in self._placed:
            corner, frame = self.corner(word)
            route = corner.orbit.route(corner.orbit.numbers[frame])
            self._placed[word] = self._slid(word, corner, self._mover(word[0], route))
        return self._placed[word]

    def _slid(self, word: Word, corner: Corner, mover: int) -> Lemma | None:
        first, middle, second = word
        before = self.paths.edges[first].lemma(mover)
        after = before and self.paths.carry(middle, (before.left[1], corner.word[1]), second)
        if before is None or after is None:
            return None
        return Derived(self.theory, word, (*before.right, *after.right[1:]), [(1, after), (0, before)])

    def learn(self, lemma: Lemma) -> None:
        """d b e = any word"""
        if slid := self._placing(lemma.left):
            rule = self.paths.as_path(self.inverses.isolated(chained(slid.reversed, lemma), 1, 4))
            if self._add(self.corner(lemma.left)[0], rule) and len(rule.right) == 3:
                self._add_splits(rule)

    def _add(self, corner: Corner, rule: Lemma) -> bool:
        frames = self.frames
        frame = frames.frame(frames.matrix(rule.right[:2]))
        if frame in corner.rules and frames.cost(corner.rules[frame].right) <= frames.cost(rule.right):
            return False
        corner.rules[frame] = rule
        if frames.cost(rule.right) < frames.cost(corner.best.right if corner.best else corner.word):
            corner.best = rule
        return True

    def _add_splits(self, rule: Lemma) -> None:
        """If two edges make one that weighs as much as both, notes each like way to split that one."""
        frames, edge = self.frames, rule.right[1]
        if frames.cost(rule.left)[0] > frames.weights[edge]:
            return
        split = self.paths.as_path(self.inverses.isolated(rule.reversed, 1, 2))
        orbit = frames.orbit(self._movers(edge), split.right[:2])
        for frame, number in orbit.numbers.items():
            mover = self._mover(edge, orbit.route(number))
            if (edge, frame) not in self._splits and (slide := self.paths.edges[edge].lemma(mover)):
                turned = Derivation(self.theory, (edge,)).apply(self.inverses.isolated(slide, 0, 1))
                self._splits[edge, frame] = self.paths.as_path(turned.apply(split, 1).lemma())

    def best(self, word: Word) -> Lemma | None:
        """d b e = a lesser path, if one is known."""
        corner, _ = self.corner(word)
        if not corner.splits_tried and (corner.best is None or len(corner.best.right) > 3):
            corner.splits_tried = True
            self._shift_parts(corner)
        slid = corner.best and self._placing(word)
        return slid and corner.best and self._through(slid, corner.best)

    def _through(self, slid: Lemma, rule: Lemma) -> Lemma:
        return self.paths.as_path(Derivation(self.theory, slid.left).apply(slid).apply(rule, 1).lemma())

    def _shift_parts(self, corner: Corner) -> None:
        """Adds the rules that split the second edge and merge its first part into the first edge."""
        for split in [split for (edge, _), split in self._splits.items() if edge == corner.word[2]]:
            derivation = Derivation(self.theory, corner.word).apply(split, 2)
            derivation.apply(self.base.fused(tuple(derivation.word[1:3])), 1)
            word = tuple(derivation.word[:3])
            merge = self.corner(word)[0].best
            if merge and len(merge.right) <= 3 and (slid := self._placing(word)):
                derivation.apply(slid).apply(merge, 1)
                self._add(corner, self.paths.as_path(derivation.lemma()))

    def alternatives(self, word: Word) -> list[Lemma]:
        """d b e = each other path that is known."""
        corner, _ = self.corner(word)
        slid = self._placing(word) if corner.rules else None
        if slid is None:
            return []
        if corner.symmetrised < len(corner.rules):
            self._symmetrise(corner)
        return [self._through(slid, rule) for rule in corner.rules.values()]

    def _symmetrise(self, corner: Corner) -> None:
        """Adds images of the rules under random elements that fix both edges."""
        frames, group, edge, rules = self.frames, self.base.group, corner.word[0], [*corner.rules.values()]
        count, random = len(self.paths.edges[edge].generators), Random(len(self._placed))
        for _ in range(SYMMETRIES_TRIED if count else 0):
            route = random.choices(range(count), k=4 * count + random.randrange(2))
            matrix = group.matrix(self._mover(edge, route, left=False))
            frame = frames.frame(frames.residues.product(matrix, frames.matrix(corner.word[1:])))
            back = group.inverse(self._mover(edge, corner.orbit.route(corner.orbit.numbers[frame])))
            if slid := self._slid(corner.word, corner, group.product(back, self._mover(edge, route))):
                for rule in rules:
                    self._add(corner, self._through(slid, rule))
        corner.symmetrised = len(corner.rules)
