"""Rules for two neighbouring edges of a path, each good for a double coset of what lies between them."""

from collections import defaultdict
from dataclasses import dataclass, field
from random import Random

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma

from ..derivations import Derivation, chained
from .frames import Frames, Tree, route
from .slides import Slides

SYMMETRIES_TRIED = 12


@dataclass(eq=False)
class Corner:
    """The words d b e for which b is s c t, where s slides out through d, and t through e."""

    word: Word  # d c e
    tree: Tree  # the frames of b e
    rules: dict[int, Lemma] = field(default_factory=dict)  # word = a path, by the first frame on it
    best: Lemma | None = None  # the least of those paths, if it is less than the word
    splits_tried: bool = False
    symmetrised: int = 0  # the number of rules when their images were last added


class Corners:
    def __init__(self, frames: Frames) -> None:
        self.frames, self.gates, self.theory = frames, frames.gates, frames.theory
        self.right = {edge: Slides(frames, edge, by_left=False) for edge in frames.weights}
        self.left = {edge: Slides(frames, edge, by_left=True) for edge in frames.weights}
        self._corners: dict[tuple[int, int], dict[int, Corner]] = defaultdict(dict)
        self._placed: dict[Word, tuple[Corner, Lemma] | None] = {}
        # Edge = two lighter ones, by the frame between.
        self._splits: dict[int, dict[int, Lemma]] = defaultdict(dict)
        self._random = Random(0)

    def add_slide(self, lemma: Lemma) -> None:
        """d s = t d. All slides come before the first rule."""
        self.right[lemma.left[0]].add(lemma)
        self.left[lemma.left[0]].add(lemma)

    def corner(self, word: Word) -> tuple[Corner, int]:
        """The corner of d b e, and the frame of b e."""
        frames, (first, _, second) = self.frames, word
        matrix = frames.matrix(word[1:])
        frame, known = frames.frame(matrix), self._corners[first, second]
        if frame not in known:
            corner = Corner(word, frames.orbit(self.right[first].chain.generators, matrix))
            known.update(dict.fromkeys(corner.tree, corner))
        return known[frame], frame

    def place(self, word: Word) -> tuple[Corner, Lemma] | None:
        """The corner of d b e, with the lemma d b e = s' d c e t'. None if a slide is missing."""
        if word not in self._placed:
            corner, frame = self.corner(word)
            lemma = self._slid(word, corner, self._mover(corner, frame))
            self._placed[word] = (corner, lemma) if lemma else None
        return self._placed[word]

    def _mover(self, corner: Corner, frame: int) -> int:
        generators = self.right[corner.word[0]].chain.generators
        return self.frames.product([generators[number] for number in route(corner.tree, frame)])

    def _slid(self, word: Word, corner: Corner, mover: int) -> Lemma | None:
        frames, (first, middle, second), centre = self.frames, word, corner.word[1]
        undo = frames.group.inverse(frames.group.product(mover, frames.elements[centre]))
        before = self.right[first].lemma(mover)
        after = self.left[second].lemma(frames.group.product(undo, frames.elements[middle]))
        if before is None or after is None:
            return None
        parted = frames.base.equate((middle,), (before.left[1], centre, after.right[0]))
        result = before.right[0], *corner.word, after.left[1]
        return Derived(self.theory, word, result, [(1, parted), (3, after.reversed), (0, before)])

    def learn(self, lemma: Lemma) -> None:
        """d b e = any word"""
        if placed := self.place(lemma.left):
            corner, slid = placed
            rule = self.frames.as_path(self.gates.isolate(chained(slid.reversed, lemma), 1, 4))
            if self._add(corner, rule) and len(rule.right) == 3:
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
        split = frames.as_path(self.gates.isolate(rule.reversed, 1, 2))
        slides = self.left[edge]
        tree = frames.orbit(slides.chain.generators, frames.matrix(split.right[:2]))
        for frame in tree.keys() - self._splits[edge].keys():
            slide = slides.lemma(frames.product([slides.chain.generators[k] for k in route(tree, frame)]))
            if slide is not None:
                turned = self.gates.isolate(slide, 0, 1)  # d = t d s^-1
                self._splits[edge][frame] = frames.as_path(
                    Derivation(self.theory, (edge,)).apply(turned).apply(split, 1).lemma()
                )

    def best(self, word: Word) -> Lemma | None:
        """d b e = a lesser path, if one is known."""
        corner, _ = self.corner(word)
        if not corner.splits_tried and (corner.best is None or len(corner.best.right) > 3):
            corner.splits_tried = True
            self._shift_parts(corner)
        placed = self.place(word) if corner.best else None
        return placed and corner.best and self._through(placed[1], corner.best)

    def _through(self, slid: Lemma, rule: Lemma) -> Lemma:
        return self.frames.as_path(Derivation(self.theory, slid.left).apply(slid).apply(rule, 1).lemma())

    def _shift_parts(self, corner: Corner) -> None:
        """Adds the rules that split the second edge and merge its first part into the first edge."""
        for _, split in sorted(self._splits[corner.word[2]].items()):
            derivation = Derivation(self.theory, corner.word).apply(split, 2)
            derivation.apply(self.frames.fused(tuple(derivation.word[1:3])), 1)
            word = tuple(derivation.word[:3])
            merge = self.corner(word)[0].best
            if merge and len(merge.right) <= 3 and (placed := self.place(word)):
                derivation.apply(placed[1]).apply(merge, 1)
                self._add(corner, self.frames.as_path(derivation.lemma()))

    def alternatives(self, word: Word) -> list[Lemma]:
        """d b e = each other path that is known."""
        corner, _ = self.corner(word)
        placed = self.place(word) if corner.rules else None
        if placed is None:
            return []
        if corner.symmetrised < len(corner.rules):
            self._symmetrise(corner)
        return [self._through(placed[1], rule) for rule in corner.rules.values()]

    def _symmetrise(self, corner: Corner) -> None:
        """Adds images of the rules under random elements that fix both edges."""
        frames, rules = self.frames, list(corner.rules.values())
        for _ in range(SYMMETRIES_TRIED):
            element = self.right[corner.word[0]].random_element(self._random)
            matrix = frames.residues.product(frames.group.matrix(element), frames.matrix(corner.word[1:]))
            back = frames.group.inverse(self._mover(corner, frames.frame(matrix)))
            if slid := self._slid(corner.word, corner, frames.group.product(back, element)):
                for rule in rules:
                    self._add(corner, self._through(slid, rule))
        corner.symmetrised = len(corner.rules)
