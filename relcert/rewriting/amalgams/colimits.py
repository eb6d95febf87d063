"""A presentation on the generators of some finite subgroups, with each relation within one of them."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import permutations

from relcert.algebra.finite_groups.residues import Array, Residues
from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.presentations import Map, Presentation, Relation, Subgroup, Word, substituted
from relcert.certificates.records import Derived, Lemma, Theory
from relcert.errors import Undecided

from ..goals import Pair
from ..open_relations import SHOWN_RELATIONS
from .gates import LARGEST_ORDER

Move = tuple[int, Word, Word]  # at this position, one word for another


class Colimit:
    """Derivations come first: whatever true relation they need within one subgroup becomes an axiom."""

    def __init__(self, residues: Residues, subgroups: Sequence[Subgroup]) -> None:
        self.residues, self.whole = residues, residues.presentation
        self.images = list(dict.fromkeys(word for subgroup in subgroups for word in subgroup.generators))
        self._matrices = [residues.evaluate(word) for word in self.images]
        self._orders = [self._order(letter) for letter in range(len(self.images))]
        self._parts = [frozenset(map(self.images.index, subgroup.generators)) for subgroup in subgroups]
        self._balls: dict[frozenset[int], ShortWords] = {}
        self._rewritten: dict[tuple[frozenset[int], Word], Word | None] = {}
        self._preimages = tuple(self._preimage(letter) for letter in range(self.whole.letter_count))
        self._derivations: dict[Pair, list[Move]] = {}
        back, spell, missing = partial(substituted, images=self._preimages), self.whole.spell, []
        for _, left, right in self.whole.axioms:
            if not self._derive(back(left), back(right)):
                missing.append(f"relation {spell(left)} = {spell(right)}")
        for letter, image in enumerate(self.images):
            if not self._derive(back(image), (letter,)):
                missing.append(f"the generator {spell(image)}")
        if missing:
            raise Undecided(
                "some relations were not derived from those within the subgroups, "
                "which are glued only along the generators that they both list",
                tuple(missing[:SHOWN_RELATIONS]),
            )
        needed = (_sorted(old, new) for moves in self._derivations.values() for _, old, new in moves)
        used = dict.fromkeys([*(((x,) * order, Word()) for x, order in enumerate(self._orders)), *needed])
        self._positions = {equation: position for position, equation in enumerate(used)}
        names = tuple(f"g[{letter}]" for letter in range(len(self.images)))
        self.presentation = Presentation(
            "Amalgam", "monoid", names, tuple(Relation("", *sides) for sides in used)
        )
        self.onto = Map("onto", self.presentation, self.whole, tuple(self.images))
        self.back = Map("back", self.whole, self.presentation, self._preimages)

    def lemma(self, theory: Theory, left: Word, right: Word) -> Lemma:
        """An axiom of the whole group or a round trip, in the theory of `presentation`."""
        steps = []
        for position, old, new in self._derivations[left, right]:
            axiom = theory.axiom(self._positions[_sorted(old, new)])
            steps.append((position, axiom if axiom.left == old else axiom.reversed))
        return Derived(theory, left, right, steps)

    def _order(self, letter: int) -> int:
        order = self.residues.order(self._matrices[letter], LARGEST_ORDER)
        if order is None:
            raise Undecided(f"the order of {self.whole.spell(self.images[letter])} is above {LARGEST_ORDER}")
        return order

    def _matrix(self, word: Word) -> Array:
        return self.residues.product(self.residues.identity, *(self._matrices[letter] for letter in word))

    def _products(self, letters: frozenset[int]) -> ShortWords:
        if letters not in self._balls:
            powers = [(letter,) * k for letter in sorted(letters) for k in range(1, self._orders[letter])]
            powers.sort(key=len)
            self._balls[letters] = ShortWords(self.residues, [(word, self._matrix(word)) for word in powers])
        return self._balls[letters]

    def _preimage(self, letter: int) -> Word:
        word = self._products(frozenset(range(len(self.images)))).search(self.residues.letters[letter])
        if word is None:
            raise Undecided(f"{self.whole.spell([letter])} is no short product of the subgroups' generators")
        return word

    def _derive(self, left: Word, right: Word) -> bool:
        """left = left right^-1 right = right, once the relator has been brought within one subgroup."""
        moves: list[Move] = []
        word, undo = left, Word()
        for letter in reversed(right):
            power = (letter,) * self._orders[letter]
            moves.append((len(left) + len(undo), (), power))
            undo += power[1:]
        word += undo
        seen = {word}
        while self._count_syllables(word) > 1:
            move = self._merge(word, seen) if len(seen) < 4 * len(left + undo) else None
            if move is None:
                return False
            moves.append(move)
            seen.add(word := _moved(word, move))
        moves.append((0, word, ()))
        self._derivations[left, right] = [move for move in moves if move[1] != move[2] and left != right]
        return True

    def _count_syllables(self, word: Word) -> int:
        count, parts = 0, list[frozenset[int]]()
        for letter in word:
            parts = [part for part in parts if letter in part]
            if not parts:
                count, parts = count + 1, [part for part in self._parts if letter in part]
        return count

    def _merge(self, word: Word, seen: set[Word]) -> Move | None:
        """A move that leaves fewer syllables, or else one that leaves as many and leads somewhere new."""
        count, level = self._count_syllables(word), None
        for move in self._transfers(word):
            after = self._count_syllables(_moved(word, move))
            if after < count:
                return move
            if level is None and after == count and _moved(word, move) not in seen:
                level = move
        return level

    def _transfers(self, word: Word) -> Iterator[Move]:
        """The ways to write a syllable in the generators that its subgroup shares with another."""
        for part, other in sorted(permutations(self._parts, 2), key=lambda pair: -len(pair[0] & pair[1])):
            for start, end in _runs(word, part):
                old = word[start:end]
                if not other.issuperset(old) and (new := self._within(part & other, old)) is not None:
                    yield start, old, new

    def _within(self, letters: frozenset[int], word: Word) -> Word | None:
        """An equal product of at most four powers of the letters."""
        if (letters, word) not in self._rewritten:
            short = self._products(letters)
            while short.radius < 2 and short.grow():
                pass
            self._rewritten[letters, word] = short.find(self._matrix(word), 2)
        return self._rewritten[letters, word]


def _sorted(left: Word, right: Word) -> Pair:
    return max((left, right), (right, left))


def _moved(word: Word, move: Move) -> Word:
    position, old, new = move
    return word[:position] + new + word[position + len(old) :]


def _runs(word: Word, letters: frozenset[int]) -> Iterator[tuple[int, int]]:
    """Where the longest factors in these letters start and end."""
    start = 0
    for end in range(len(word) + 1):
        if end == len(word) or word[end] not in letters:
            if end > start:
                yield start, end
            start = end + 1
