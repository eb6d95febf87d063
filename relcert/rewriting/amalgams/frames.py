"""Words as paths among the cosets of a finite base group B.

The frame of g is the coset g B, known by where g sends the vectors that B permutes. A path is a word
b0 d1 b1 ... dn bn, in which each b is one letter for an element of B and each d is one of a few edges.
"""

from collections.abc import Sequence
from random import Random

import numpy as np

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step
from relcert.errors import Undecided

from ..syllables.finite_groups import IDENTITY, FiniteGroup, vector_orbit
from ..syllables.residues import Array
from .gates import side_by_side
from .subgroups import SolvedSubgroup

MOST_FRAMES = 200_000

Tree = dict[int, tuple[int, int] | None]  # by frame: the frame that it came from, and by which generator


def route(tree: Tree, frame: int) -> list[int]:
    """The generators whose product takes the root to the frame."""
    generators = []
    while origin := tree[frame]:
        frame, generator = origin
        generators.append(generator)
    return generators


class Frames:
    def __init__(self, base: SolvedSubgroup) -> None:
        self.base, self.gates, self.theory = base, base.gates, base.theory
        self.residues = residues = base.gates.residues
        vectors = vector_orbit(residues, [self.gates.matrices[letter] for letter in base.letters])
        if vectors is None:
            raise Undecided("the largest finite subgroup moves the unit vectors to too many others")
        self.group = FiniteGroup(vectors)
        self.weights: dict[int, int] = {}  # by edge: the number of B's vectors that it sends to others
        self.spellings: dict[int, Lemma] = {}  # edge = a word in gates
        self.paths: dict[int, Lemma] = {}  # letter = a path, for the letters that are neither edges nor in B
        self.elements: dict[int, int] = {}  # of the letters in B
        self._vectors = np.stack(vectors.points, axis=1)
        random = Random(0)
        self._probe = np.array([random.randrange(residues.prime) for _ in range(residues.dimension)])
        self._fused: dict[Word, Lemma] = {}
        self._neighbours: dict[int, Tree] = {}
        self._chain_letters = dict(zip(self.group.generators, base.letters, strict=True))
        for letter, element in zip(base.letters, self.group.generators, strict=True):
            self._enter(letter, element)
        self._empty = self.gates.abbreviate(())
        self.one = self._empty.left[0]
        self._enter(self.one, IDENTITY)

    def _enter(self, letter: int, element: int) -> None:
        self.elements[self.gates.inverses.letter(letter)] = self.group.inverse(element)
        self.elements[letter] = element

    def product(self, elements: Sequence[int]) -> int:
        product = IDENTITY
        for element in elements:
            product = self.group.product(product, element)
        return product

    def matrix(self, word: Word) -> Array:
        matrices = (
            self.group.matrix(self.elements[x]) if x in self.elements else self.gates.matrices[x]
            for x in word
        )
        return self.residues.product(self.residues.identity, *matrices)

    def fused(self, word: Word) -> Lemma:
        """word = one letter, for a word in B."""
        if word not in self._fused:
            kept = tuple(letter for letter in word if letter != self.one)
            element = self.product([self.elements[letter] for letter in kept])
            if len(word) == 1:
                lemma: Lemma = Derived(self.theory, word, word, ())
            elif kept != word and kept:
                drops = [(k, self._empty) for k in reversed(range(len(word))) if word[k] == self.one]
                rest = self.fused(kept)
                lemma = Derived(
                    self.theory, word, rest.right, [*drops, *([(0, rest)] if len(kept) > 1 else [])]
                )
            elif element == IDENTITY:
                lemma = self.base.equate(word, (self.one,))
            else:
                lemma = self.gates.abbreviate(word).reversed
                self._enter(lemma.right[0], element)
            self._fused[word] = lemma
        return self._fused[word]

    def add_edge(self, word: Word) -> Lemma:
        """new edge = word"""
        definition, matrix = self.gates.abbreviate(word), self.gates.matrix(word)
        (edge,) = definition.left
        self.gates.matrices[edge], self.spellings[edge] = matrix, definition
        images = self.residues.product(matrix, self._vectors).T
        self.weights[edge] = sum(image.tobytes() not in self.group.vectors.numbers for image in images)
        return definition

    def name(self, path: Word) -> Lemma:
        """new letter = path"""
        definition = self.gates.abbreviate(path)
        for letter in self.gates.with_inverses(definition.left):
            self.paths[letter] = self.as_path(self.theory.definitions[letter])
        return definition

    def __contains__(self, letter: object) -> bool:
        return letter in self.elements or letter in self.weights or letter in self.paths

    def path(self, word: Word) -> Lemma:
        """word = a path"""
        steps: list[Step] = []
        done, run, rest = list[int](), list[int](), list(reversed(word))
        while True:
            letter = rest.pop() if rest else None
            if letter in self.elements:
                run.append(letter)
            elif letter is None or letter in self.weights:
                fused = self.fused(tuple(run))
                steps += [(len(done), fused)] if len(run) != 1 else []
                if letter is None:
                    return Derived(self.theory, word, (*done, *fused.right), steps)
                done += [*fused.right, letter]
                run = []
            else:
                steps.append((len(done) + len(run), self.paths[letter]))
                rest += reversed(self.paths[letter].right)

    def as_path(self, lemma: Lemma) -> Lemma:
        """The lemma with a path for its right side."""
        path = self.path(lemma.right)
        return Derived(self.theory, lemma.left, path.right, [(0, lemma), (0, path)])

    def in_gates(self, path: Word) -> Lemma:
        """path = a word in gates"""
        parts = [self.spellings.get(letter) or self.base.reduce((letter,)) for letter in path]
        return side_by_side(self.theory, parts)

    def cost(self, path: Word) -> tuple[int, int, list[int]]:
        """The order in which paths are reduced: lighter, then shorter, then with the weight further left."""
        weights = [self.weights[letter] for letter in path if letter in self.weights]
        return sum(weights), len(weights), [-weight for weight in weights]

    def of(self, matrices: Array) -> list[int]:
        """The frames of a stack of matrices, as hashes that do not depend on the order of B's vectors."""
        mixed = self.residues.product(self._probe, matrices, self._vectors).astype(np.uint64)
        for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9):
            mixed *= np.uint64(multiplier)
            mixed ^= mixed >> np.uint64(31)
        frames: list[int] = mixed.sum(axis=1).tolist()
        return frames

    def frame(self, matrix: Array) -> int:
        return self.of(matrix[None])[0]

    def orbit(self, elements: Sequence[int], matrix: Array) -> Tree:
        """Of the matrix's frame, under the group that some elements of B generate."""
        tree: Tree = {self.frame(matrix): None}
        frontier, frames = matrix[None], list(tree)
        generators = [self.group.matrix(element) for element in elements]
        while frames and generators:
            found, found_frames = [], []
            for number, generator in enumerate(generators):
                moved, new = self.residues.product(generator, frontier), []
                for place, frame in enumerate(self.of(moved)):
                    if frame not in tree:
                        tree[frame] = frames[place], number
                        found_frames.append(frame)
                        new.append(place)
                found.append(moved[new])
            frontier, frames = np.concatenate(found), found_frames
            if len(tree) > MOST_FRAMES:
                raise Undecided(f"a coset of the largest finite subgroup has over {MOST_FRAMES:,} neighbours")
        return tree

    def approach(self, edge: int, frame: int) -> Word | None:
        """The first shortest word w in B's gates for which w edge has the frame."""
        if edge not in self._neighbours:
            self._neighbours[edge] = self.orbit(self.group.generators, self.gates.matrices[edge])
        tree = self._neighbours[edge]
        return tuple(self.base.letters[number] for number in route(tree, frame)) if frame in tree else None

    def short_path(self, matrix: Array) -> Word | None:
        """A path of at most one edge with this matrix."""
        frame, start = self.frame(matrix), Word()
        for edge in self.weights if frame != self.frame(self.residues.identity) else ():
            if (word := self.approach(edge, frame)) is not None:
                start = (*self.fused(word).right, edge)
                break
        element = self.group.element(self.residues.product(self.residues.inverse(self.matrix(start)), matrix))
        if element is None:
            return None
        return (
            start + self.fused(tuple(map(self._chain_letter, self.group.chain.factors(element) or ()))).right
        )

    def _chain_letter(self, element: int) -> int:
        """A letter for an element of the stabiliser chain."""
        if element not in self._chain_letters:
            word = tuple(map(self._chain_letter, self.group.chain.origins[element]))
            word = self.gates.inverses.word(word) if len(word) == 1 else word
            self._chain_letters[element] = self.fused(word).right[0]
        return self._chain_letters[element]
