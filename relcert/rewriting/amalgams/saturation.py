"""Deriving the model's short relations among the gates, by coset enumerations over solved subgroups."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random

from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma

from ..derivations import Derivation
from ..open_relations import relation_lines
from .gates import Gates
from .relators import Relators
from .towers import Tower, Towers

SLICE = 250_000_000  # of an enumeration's units: some seconds, for other engines seldom help by now
PATIENCE = 1_000_000  # for each pair of gates, since the last success
FEW_COSETS = 100
LEVEL_COSETS = 300
MOST_COSETS = 5_000
LONGEST_PATH = 60
RESPELLINGS = (0, 1, 1, 1, 2, 2, 3)  # to choose from, for an attempt
ATTEMPT_WORK = 20_000
HIGHEST_POWER = 8


def conjectures(gates: Gates) -> Iterator[Word]:
    """Relators that give a power of a gate, or its conjugate by another, in at most three gates."""
    letters, inverses = gates.with_inverses(gates.letters), gates.inverses
    short = ShortWords(gates.residues, [((x,), gates.matrices[x]) for x in letters], (len(letters) + 1) ** 2)
    short.grow()
    short.grow()
    for letter in gates.letters:
        for exponent in range(1, HIGHEST_POWER + 1):
            power = (letter,) * exponent
            value = short.find(gates.matrix(power), 1)
            if value is not None and value != power and len(value) <= exponent:
                yield power + inverses.word(value)
                if len(value) < 2:
                    break
        for other in gates.letters:
            conjugate = (letter, other, inverses.letter(letter))
            if (value := short.find(gates.matrix(conjugate), 1)) is not None:
                yield conjugate + inverses.word(value)


@dataclass(eq=False)
class Conjecture:
    word: Word
    mask: int
    involution: int | None = None  # the gate that this relator makes its own inverse
    attempts: int = 0
    work: float = 0


class Saturation:
    def __init__(self, gates: Gates, lemmas: Iterable[Lemma] = ()) -> None:
        self.gates = gates
        self.relators = Relators(gates, [*gates.theory.axioms(), *lemmas])
        self.towers = Towers(self.relators)
        self._random = Random(0)
        self._central = gates.mask(filter(gates.is_central, gates.generators))
        forms = dict.fromkeys(map(self.relators.cyclic_form, conjectures(gates)))
        self.open = [Conjecture(form, gates.mask(form)) for form in forms if form]
        for letter, definition in gates.definitions.items():
            if gates.inverses.letter(letter) == letter:
                self.open.append(Conjecture(definition.right * 2, gates.mask(definition.right), letter))
        self.open.sort(key=self._difficulty)
        self._forget_derived()

    def _difficulty(self, conjecture: Conjecture) -> tuple[int, int, int]:
        letters = self.gates.within(conjecture.mask)
        return max(self.gates.sizes[letter] for letter in letters), len(letters), len(conjecture.word)

    def _forget_derived(self) -> None:
        known, squares = self.relators.known, self.gates.squares
        self.open = [
            c for c in self.open if (c.involution not in squares if c.involution else c.word not in known)
        ]

    def run(self) -> Search[None]:
        """Until all are derived or patience runs out. The k-th simplest gets work in proportion to 1/k."""
        patience = PATIENCE * len(self.gates.letters) ** 2
        towers, pause, deadline = self.towers, SLICE, patience
        while towers.work < deadline:
            ready = [conjecture for conjecture in self.open if not conjecture.mask & ~self.relators.usable]
            if not ready:
                return
            _, chosen = min(enumerate(ready), key=lambda entry: (entry[1].work + 6000) * (entry[0] + 3))
            work, changes = towers.work, self.relators.changes
            self._attempt(chosen)
            towers.work += ATTEMPT_WORK
            chosen.work += towers.work - work
            if self.relators.changes > changes:
                self._forget_derived()
                deadline = towers.work + patience
                for conjecture in self.open:  # old failures count for less, now that more is known
                    conjecture.work *= 0.97
            if towers.work > pause:
                pause = towers.work + SLICE
                yield f"{len(self.open)} short relations are still to be derived"

    def open_relations(self, preferred: int = 0) -> list[str]:
        """The simplest conjectures that were not derived, those within the preferred gates first."""
        gates, comments = self.gates, {}
        for conjecture in sorted(self.open, key=lambda conjecture: bool(conjecture.mask & ~preferred)):
            half = (len(conjecture.word) + 1) // 2
            comments[conjecture.word[:half], gates.inverses.word(conjecture.word[half:])] = ""
        heading = f"open obligations, true in the model but not derived in {gates.theory.presentation.name}"
        return relation_lines(heading, comments, gates.spell)

    def _attempt(self, conjecture: Conjecture) -> None:
        """Odd attempts are quick ones over the trivial subgroup. The 2^k-th has 2^k times the cosets."""
        conjecture.attempts += 1
        turn, towers = conjecture.attempts, self.towers
        spelling = self._respelled(conjecture.word, 0 if turn == 1 else self._random.choice(RESPELLINGS))
        path = spelling.right
        needed = self.gates.mask(path) | self._central
        mask = needed if turn == 1 else self._with_neighbours(needed)
        tower, limit = Tower(), FEW_COSETS
        if turn % 2 == 0:
            mask = self.relators.closure(self._with_generators(needed, mask))
            tower = towers.largest(mask, LEVEL_COSETS)
            limit = min(LEVEL_COSETS * (turn & -turn) // 2, MOST_COSETS)
            self._harvest(tower)
            if not conjecture.mask & ~tower.mask:
                return
        cosets = towers.enumerate(mask, tower, limit, path) if path else None
        if cosets is None:
            self._conclude(conjecture, spelling)
        elif cosets.end(path) == 1 and (not tower.mask or towers.is_exact(tower)):
            lemma = Derived(
                spelling.theory, spelling.left, (), lambda: [(0, spelling), (0, tower.loop(cosets, path))]
            )
            self._conclude(conjecture, lemma)

    def _conclude(self, conjecture: Conjecture, lemma: Lemma) -> None:
        if conjecture.involution is None:
            self.relators.learn(lemma)
        else:
            self.gates.squares[conjecture.involution] = lemma
            self.relators.admit_gates()
        self.relators.changes += 1

    def _harvest(self, tower: Tower) -> None:
        """Settles the conjectures within a subgroup, if its word problem is that of the model."""
        inside = [conjecture for conjecture in self.open if not conjecture.mask & ~tower.mask]
        if inside and self.towers.is_exact(tower):
            for conjecture in inside:
                self._conclude(conjecture, self._by_tower(tower, conjecture.word))

    def _by_tower(self, tower: Tower, word: Word) -> Lemma:
        return Derived(self.gates.theory, word, (), lambda: tower.collect(word)[0])

    def _respelled(self, word: Word, times: int) -> Lemma:
        """word = the same, with some gates replaced by what they are known to equal."""
        inverses, derivation = self.gates.inverses, Derivation(self.gates.theory, word)
        path = derivation.word
        for _ in range(times):
            lemma = self._random_meaning(self.gates.mask(path))
            if lemma is None:
                break
            meanings = {each.left[0]: each for each in (inverses.inverted(lemma), lemma)}
            steps = [(place, meanings[letter]) for place, letter in enumerate(path) if letter in meanings]
            if len(path) + len(lemma.right) * len(steps) > LONGEST_PATH:
                break
            derivation.apply_all(reversed(steps)).apply_all(inverses.freely_reduce(path)[0])
        return derivation.apply_all(inverses.freely_reduce(path)[0]).lemma()

    def _random_meaning(self, mask: int) -> Lemma | None:
        """One of the gates = a word. Later gates are preferred, and words that bring in few new ones."""
        gates, expressions, random = self.gates, self.relators.expressions, self._random
        letters = [letter for letter in gates.within(mask) if expressions[letter]]
        if not letters:
            return None
        (letter,) = random.choices(letters, [1 + gates.letters.index(x) for x in letters])
        weights = [3.0 ** -(used & ~mask).bit_count() for used in expressions[letter].values()]
        (value,) = random.choices([*expressions[letter]], weights)
        if letter in gates.definitions and random.random() < 0.4:
            return gates.definitions[letter]
        return self.relators.equation(letter, value)

    def _with_neighbours(self, mask: int) -> int:
        """Adds the gates of a few relators, preferring those that lack few. Commutators are no guide."""
        for _ in range(self._random.randrange(7)):
            near = [
                used
                for form, (used, _) in self.relators.known.items()
                if used & mask and used & ~mask and (len(form), used.bit_count()) != (4, 2)
            ]
            if near:
                weights = [
                    4.0 ** ((used & mask).bit_count() - 2 * (used & ~mask).bit_count()) for used in near
                ]
                mask |= self._random.choices(near, weights)[0]
        return mask

    def _with_generators(self, needed: int, mask: int) -> int:
        """Adds a few generators: those that keep the group finite, or if it is not, the simpler ones."""
        towers, generators = self.towers, self.gates.generators
        finite = towers.is_finite(needed)
        if finite and not towers.is_finite(mask):
            mask = needed
        simple = towers.ranking[: len(towers.ranking) // 2]
        for letter in self._random.choices(generators, k=self._random.randrange(len(generators))):
            larger = mask | self.gates.mask((letter,))
            if towers.is_finite(larger) if finite else letter in simple:
                mask = larger
        return mask
