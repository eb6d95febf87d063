"""Schreier's presentation of the stabiliser of a point, and Tietze transformations of it."""

from collections import defaultdict

from ..proof import Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.actions import Action
from ..words.theory import Equation, Word


def inverse(word: Word) -> Word:
    return [letter ^ 1 for letter in reversed(word)]


def freely_reduced(word: Word) -> Word:
    kept: Word = []
    for letter in word:
        if kept and kept[-1] == letter ^ 1:
            kept.pop()
        else:
            kept.append(letter)
    return kept


class Stabiliser:
    """Generator k is the loop at point 0 through edges[k], which goes there and back by a spanning tree."""

    def __init__(self, proof: Proof, action: Action) -> None:
        self.action, self.theory = action, action.theory
        require(self.theory.is_group, "a stabiliser is taken in a group")
        proof.store(action.degree * self.theory.letters)
        self.homeward, reached = {0: -1}, [0]  # the letter that leads one step towards point 0
        for point in reached:
            for letter, image in enumerate(action.images):
                if image[point] not in self.homeward:
                    self.homeward[image[point]] = letter ^ 1
                    reached.append(image[point])
        require(len(reached) == action.degree, "the action is not transitive")
        self.edges: list[tuple[int, int]] = []
        self.labels: dict[tuple[int, int], int] = {}
        for point in range(action.degree):
            for letter in range(0, self.theory.letters, 2):
                end = action.images[letter][point]
                if self.homeward[point] != letter and self.homeward[end] != letter + 1:
                    self.labels[point, letter] = 2 * len(self.edges)
                    self.labels[end, letter + 1] = 2 * len(self.edges) + 1
                    self.edges.append((point, letter))
        cycles = [left + inverse(right) for left, right in self.theory.relations]
        proof.store(action.degree * sum(len(cycle) + 1 for cycle in cycles))
        self.relators = [self.rewritten(point, cycle) for point in range(action.degree) for cycle in cycles]

    def rewritten(self, point: int, word: Word) -> Word:
        labels = []
        for letter in word:
            if (point, letter) in self.labels:
                labels.append(self.labels[point, letter])
            point = self.action.images[letter][point]
        return labels

    def way_home(self, point: int) -> Word:
        word = []
        while point:
            word.append(self.homeward[point])
            point = self.action.images[word[-1]][point]
        return word

    def loop(self, generator: int) -> Word:
        point, letter = self.edges[generator]
        return [*inverse(self.way_home(point)), letter, *self.way_home(self.action.images[letter][point])]


class Tietze:
    """Always a presentation of the stabiliser, on the `live` generators. Its relators are those listed, and
    the squares of the `involutions`, whose inverse letters are therefore never written."""

    def __init__(self, proof: Proof, start: Stabiliser) -> None:
        self.proof, self.start = proof, start
        proof.store(8 * (len(start.edges) + len(start.relators)))
        self.live = set(range(len(start.edges)))
        self.introduced: list[Word] = []  # the meanings of the generators after Schreier's
        self.involutions: set[int] = set()
        self.relators: list[Word] = []
        self.holders: dict[int, set[int]] = defaultdict(set)  # the relators that have held each generator
        for relator in start.relators:
            self.append(relator)

    def word(self, data: Json) -> Word:
        require(all(letter >> 1 in self.live for letter in integers(data)), "a word holds no live generator")
        word: Word = data
        return word

    def meaning(self, word: Word) -> Word:
        """The element of the whole group, freely reduced."""
        product, first = [], len(self.start.edges)
        for letter in word:
            generator = letter >> 1
            factor = self.start.loop(generator) if generator < first else self.introduced[generator - first]
            self.proof.store(len(factor))
            product += inverse(factor) if letter & 1 else factor
        return freely_reduced(product)

    def opposite(self, letter: int) -> int:
        return letter & ~1 if letter >> 1 in self.involutions else letter ^ 1

    def cyclically_reduced(self, word: Word) -> Word:
        self.proof.limits.enforce("word_length", len(word))
        self.proof.spend(len(word))
        kept: Word = []
        for letter in word:
            if kept and kept[-1] == self.opposite(letter):
                kept.pop()
            else:
                kept.append(self.opposite(letter ^ 1))
        ends = 0
        while 2 * ends + 1 < len(kept) and kept[ends] == self.opposite(kept[-1 - ends]):
            ends += 1
        return kept[ends : len(kept) - ends]

    def replace(self, number: int, word: Word) -> None:
        reduced = self.cyclically_reduced(word)
        self.proof.store(len(reduced) - len(self.relators[number]))
        self.relators[number] = reduced
        for letter in set(reduced):
            self.holders[letter >> 1].add(number)

    def append(self, word: Word) -> None:
        self.relators.append([])
        self.replace(len(self.relators) - 1, word)

    def turned(self, number: Json, turn: Json) -> Word:
        relator = self.relators[integer(number, 0)]
        return relator[integer(turn, 0, len(relator)) :] + relator[:turn]

    def multiply(self, number: Json, turn: Json, other: Json, other_turn: Json, sign: Json) -> None:
        """A relator may be multiplied by a conjugate of another one, or of that one's inverse."""
        first, second = self.turned(number, turn), self.turned(other, other_turn)
        require(number != other, "a relator is multiplied by itself")
        self.replace(number, first + (inverse(second) if integer(sign, 0, 2) else second))

    def eliminate(self, number: Json, turn: Json) -> None:
        """A generator that occurs once in a relator is a word in the others."""
        first, *rest = self.turned(number, turn)
        generator, values = first >> 1, {first: inverse(rest), first ^ 1: rest}
        require(not values.keys() & rest, "the eliminated generator occurs twice")
        self.live.remove(generator)
        for holder in self.holders.pop(generator):
            held = self.relators[holder]
            self.proof.limits.enforce("word_length", len(rest) * (held.count(first) + held.count(first ^ 1)))
            self.replace(holder, [new for letter in held for new in values.get(letter, [letter])])
        if generator in self.involutions:
            self.involutions.remove(generator)
            self.append(rest + rest)

    def involution(self, number: Json) -> None:
        relator = self.turned(number, 0)
        require(relator == [relator[0]] * 2, "the relator is not a generator's square")
        self.involutions.add(relator[0] >> 1)
        for holder in list(self.holders[relator[0] >> 1]):
            self.replace(holder, self.relators[holder])

    def introduce(self, word: Json) -> None:
        """A new generator stands for a word."""
        generator = len(self.start.edges) + len(self.introduced)
        self.introduced.append(self.meaning(self.word(word)))
        self.live.add(generator)
        self.append([2 * generator + 1, *word])

    def adjoin(self, word: Json, lemma: Json) -> None:
        """A word that is trivial in the group already follows from the relators."""
        self.start.theory.require_equation(lemma, self.meaning(self.word(word)), [])
        self.append(word)

    def all_relators(self) -> list[Word]:
        return [[2 * g, 2 * g] for g in sorted(self.involutions)] + [word for word in self.relators if word]


def stabiliser(proof: Proof, of: Json) -> Stabiliser:
    """By Reidemeister and Schreier, a point's stabiliser is generated by the loops through the edges outside
    a spanning tree, and its relations are the group's, read from every point."""
    return Stabiliser(proof, proof.item(of, Action))


def tietze(proof: Proof, of: Json, moves: Json) -> Tietze:
    """Each Tietze transformation changes the presentation and keeps the group."""
    state = Tietze(proof, proof.item(of, Stabiliser))
    kinds = (state.multiply, state.eliminate, state.involution, state.introduce, state.adjoin)
    by_name: dict[str, Json] = {kind.__name__: kind for kind in kinds}
    for kind, *arguments in map(sequence, sequence(moves)):
        by_name[kind](*arguments)
    return state


def tietze_relator(proof: Proof, of: Json, position: Json) -> Equation:
    """A relator of the stabiliser is trivial in the whole group."""
    state = proof.item(of, Tietze)
    proof.spend(len(state.relators))
    return state.start.theory.establish(proof, state.meaning(state.all_relators()[integer(position, 0)]), [])
