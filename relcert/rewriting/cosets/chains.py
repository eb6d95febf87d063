"""Normal forms in a finite subgroup, with proofs: one coset representative from each level of a chain."""

from collections.abc import Iterable, Sequence

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Step, Theory
from relcert.errors import Undecided

from ..derivations import chained, derived
from .alphabets import Alphabet
from .enumeration import Enumeration
from .folding import Folding
from .multipliers import Multipliers, subgroup_loops
from .towers import Tower, TowerSearch, tower_order
from .transversals import Transversal

FEWEST_COSETS = 32
MAX_COSETS = 200_000

Move = tuple[Lemma | None, list[Word], int]  # rep(c) syllable = h rep(d): the lemma, h in syllables, and d


class Level:
    """A group's cosets in the next. A syllable is a letter, or a representative from this level down."""

    def __init__(self, enumeration: Enumeration, lower: "Level | None", letters: Iterable[int]) -> None:
        self.alphabet = alphabet = enumeration.alphabet
        self.lower = lower
        self.cosets = Transversal(enumeration, [letter for letter in letters if letter in alphabet.letters])
        self.syllables: set[Word] = {*self.cosets.representatives, *(lower.syllables if lower else ())}
        loops = subgroup_loops(enumeration)
        self._lower_letters = {letter for loop in loops for letter in loop.left}
        self._table = Multipliers(self.cosets, loops, alphabet.inverses, self._reduce_multiplier)
        self._moves: dict[tuple[int, Word], Move] = {}
        self._reductions: dict[Word, Lemma] = {}

    def split(self, word: Word) -> list[Word]:
        """The word as long syllables."""
        pieces: list[Word] = []
        for letter in word:
            if pieces and (longer := (*pieces[-1], letter)) in self.syllables:
                pieces[-1] = longer
            else:
                pieces.append((letter,))
        return pieces

    def _reduce_multiplier(self, word: Word) -> tuple[list[Step], Word]:
        if self.lower is None or not word:
            return [], ()
        lemma = self.lower.reduce(word)
        return [(0, lemma)], lemma.right

    def _move(self, coset: int, syllable: Word) -> Move:
        if coset == 0 and self._lower_letters.issuperset(syllable):
            return None, [syllable], 0
        start = self.cosets.representatives[coset] + syllable
        if len(syllable) == 1:
            lemma, multiplier = self._table.entry(coset, syllable[0])
            target = self.cosets.images[syllable[0]][coset]
        else:
            steps, pieces, target = self.push(coset, [(letter,) for letter in syllable])
            reduction, multiplier = self.lower.collect(pieces) if self.lower else ([], ())
            end = multiplier + self.cosets.representatives[target]
            lemma = derived(self.alphabet.theory, start, end, steps + reduction)
        return None if start == lemma.right else lemma, self.split(multiplier), target

    def push(self, coset: int, syllables: Iterable[Word]) -> tuple[list[Step], list[Word], int]:
        """Rewrites rep(coset) syllables as h rep(d). Returns the steps, h and d."""
        steps: list[Step] = []
        moves, multiplier, position = self._moves, list[Word](), 0
        for syllable in syllables:
            key = coset, syllable
            lemma, pieces, coset = moves.get(key) or moves.setdefault(key, self._move(*key))
            if lemma:
                steps.append((position, lemma))
            multiplier += pieces
            position += sum(map(len, pieces))
        return steps, multiplier, coset

    def collect(self, syllables: list[Word]) -> tuple[list[Step], Word]:
        """The steps to the normal form, and the form."""
        steps, form = list[Step](), Word()
        level: Level | None = self
        while level and syllables:
            more, syllables, coset = level.push(0, syllables)
            steps += more
            form, level = level.cosets.representatives[coset] + form, level.lower
        return steps, form

    def reduce(self, word: Word) -> Lemma:
        if word not in self._reductions:
            steps, form = self.collect(self.split(word))
            self._reductions[word] = derived(self.alphabet.theory, word, form, steps if word != form else ())
        return self._reductions[word]


class Chain:
    """The word problem of a finite group. Words are in `letters` and their inverses."""

    def __init__(self, alphabet: Alphabet, letters: Sequence[int], tower: Tower) -> None:
        self.alphabet, self.theory = alphabet, alphabet.theory
        self.letters = list(letters)
        self.tower = tower
        self.order = tower_order(tower)
        self.levels: list[Level] = []
        # Forms keep to the given letters and a group's own inverse letters: the others are only scaffolding.
        own = self.theory.presentation.letter_count if self.theory.presentation.is_group else 0
        given = set(alphabet.spelled(tuple(letters)).right)
        shown = [letter for letter in alphabet.letters if letter in given or letter < own]
        for enumeration in tower:
            self.levels.append(Level(enumeration, self.levels[-1] if self.levels else None, shown))

    def reduce(self, word: Word) -> Lemma:
        """word = its normal form."""
        if not self.alphabet.aliases.keys().isdisjoint(word):
            spelled = self.alphabet.spelled(word)
            return chained(spelled, self.reduce(spelled.right))
        return self.levels[-1].reduce(word) if word else self.theory.unchanged(())

    def equate(self, left: Word, right: Word) -> Lemma | None:
        """left = right, if their normal forms agree."""
        first, second = self.reduce(left), self.reduce(right)
        return chained(first, second.reversed) if first.right == second.right else None


def find_chain(
    theory: Theory,
    generators: Sequence[Word],
    lemmas: Iterable[Lemma] = (),
    *,
    order: int,
    max_cosets: int = MAX_COSETS,
) -> Search[Chain]:
    """A chain for the group that the generators and the relations among them present, of that order."""
    folding = Folding(theory, generators)
    alphabet = folding.alphabet(lemmas)
    if not alphabet.invertible:
        raise Undecided("the relations do not show that each generator of the subgroup has an inverse")
    search, limit = TowerSearch(alphabet), min(FEWEST_COSETS, max_cosets)
    while (tower := (yield from search.find(limit, order + 1))) is None:
        if limit == max_cosets:
            reason = f"the relations do not make the subgroup of order {order:,}"
            raise Undecided(f"with {limit:,} cosets a level, {reason}")
        limit = min(4 * limit, max_cosets)
    return Chain(alphabet, folding.letters, tower)
