"""A rewriting system being completed."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Word
from relcert.budget import Background, Search
from relcert.certificates.records import Derived, Lemma, Record, Step, Theory
from relcert.errors import Undecided

from .kernels import EVERY_LENGTH, Tables

WORK_PER_TURN = 6_000_000
CACHED_RULES = 30_000  # in a system of this size, look-ups take twice as long
# Outside shortlex a rule can be far longer than the overlap that it came from, and most such rules are soon
# made needless by short ones. So they are put off, under a bound that rises when nothing else is left.
FIRST_BOUND = 8


class Finished(NamedTuple):
    """A completion that will do no more work, free of the records of any one certificate."""

    tables: Tables
    given: dict[int, int]  # by row, the position of its lemma among those that were given


class Completion:
    """Overlaps are resolved in order of length. Steps are logged, and made into lemmas only on demand."""

    def __init__(
        self, theory: Theory, order: WordOrder, max_rules: int, megabytes: int, max_length: int | None = None
    ) -> None:
        self.theory = theory
        self.order = order
        self.max_rules = min(max_rules, EVERY_LENGTH)
        self.megabytes = megabytes
        self.max_length = max_length
        self.starts_gently = False  # with short turns that lengthen, where another search is likelier to win
        letters = order.letters or (0,)
        rank = array("i", sorted(range(len(letters)), key=letters.__getitem__))
        weight = array("q", order.weights or [0] * len(letters))
        self._tables = tables = Tables(rank, weight, order.kind == "recursive", min(megabytes, 10**9) * 10**6)
        tables.most_bound = min(max_length or EVERY_LENGTH, EVERY_LENGTH)
        tables.bound = min(FIRST_BOUND if order.kind == "recursive" else EVERY_LENGTH, tables.most_bound)
        self._lemmas: dict[int, Lemma] = {}
        self._add_axioms()

    def _add_axioms(self) -> None:
        """First those that say x y = 1, since inverses help to shorten the others."""
        axioms = self.theory.axioms()
        self.add([lemma for lemma in axioms if len(lemma.left) == 2 and not lemma.right])
        rows = {lemma.left: row for row, lemma in self._lemmas.items()}
        for (x, y), row in rows.items():
            if (y, x) in rows:
                self._tables.set_inverse(x, y, row, rows[y, x])
        self.add([lemma for lemma in axioms if len(lemma.left) != 2 or lemma.right])

    @property
    def convergent_up_to(self) -> int:
        """Every overlap of at most this length joins."""
        return int(self._tables.convergent_up_to)

    @property
    def is_convergent(self) -> bool:
        return self.convergent_up_to >= EVERY_LENGTH

    @property
    def rule_count(self) -> int:
        return int(self._tables.rule_count)

    @property
    def overlapped_letters(self) -> int:
        """About the length of all the critical pairs, which is what the system costs to check."""
        return self._tables.overlapped()

    def finished(self, given: Sequence[Lemma]) -> Finished:
        """`given` holds the axioms and every lemma that was added."""
        position = {lemma: number for number, lemma in enumerate(given)}
        rows = {row: position[lemma] for row, lemma in self._lemmas.items() if lemma in position}
        return Finished(self._tables, rows)

    def adopt(self, finished: Finished, given: Sequence[Lemma]) -> None:
        """Takes over the work of a completion that was given the same equations."""
        self._tables = finished.tables
        self._lemmas = {row: given[number] for row, number in finished.given.items()}

    def add(self, lemmas: Sequence[Lemma]) -> None:
        for lemma in sorted(lemmas, key=lambda lemma: len(lemma.left) + len(lemma.right)):
            self._lemmas[self._tables.add(lemma.left, lemma.right)] = lemma
            self._require_room()

    def advance(self, length: int = EVERY_LENGTH) -> None:
        """Does one turn's work towards joining every overlap of at most this length."""
        self._take_turn(length)
        self._require_headway()

    def advancing(self, length: int = EVERY_LENGTH) -> Search[None]:
        """The same, beside the other searches' turns. Nothing may use the completion until this has ended."""
        progress = f"{self.order.kind} completion: {self.rule_count:,} rules"
        turn = Background(lambda: self._take_turn(length))
        try:
            yield progress
        finally:
            turn.wait()
        turn.result()
        self._require_headway()

    def _take_turn(self, length: int) -> None:
        work = WORK_PER_TURN * CACHED_RULES // (CACHED_RULES + min(self.rule_count, 2 * CACHED_RULES))
        if self.starts_gently:
            work = min(work, max(WORK_PER_TURN, self._tables.work) // 4)
        self._tables.advance(length, self.max_rules, work)

    def _require_headway(self) -> None:
        tables = self._tables
        self._require_room()
        if tables.indexed_count > self.max_rules:
            raise Undecided(
                f"completion passed {self.max_rules:,} rules; raise `by knuth_bendix(max_rules = N)`"
            )
        if tables.stalled:
            raise Undecided(
                f"completion needs a rule with a side of more than {tables.bound:,} letters; "
                "raise `by knuth_bendix(max_length = N)`"
            )

    def _require_room(self) -> None:
        if self._tables.refused:
            raise MemoryError
        if self._tables.full:
            raise Undecided(
                f"completion filled its {self.megabytes:,} MB; raise `by knuth_bendix(megabytes = N)`"
            )

    def reduced(self, word: Word) -> Word:
        reduced: Word = self._tables.reduction(word, False)[0]
        self._require_room()
        return reduced

    def reduction(self, word: Word) -> Lemma:
        """word = its reduced form."""
        reduced, logged = self._tables.reduction(word, True)
        self._require_room()
        return Derived(self.theory, word, reduced, self._steps(logged))

    def _steps(self, logged: list[tuple[int, int]]) -> list[Step]:
        lemma = self._lemma
        return [(position, lemma(row) if row > 0 else lemma(-row).reversed) for position, row in logged]

    def _lemma(self, row: int) -> Lemma:
        if row not in self._lemmas:
            left, right = self._tables.sides(row)
            self._lemmas[row] = Derived(
                self.theory, left, right, lambda: self._steps(self._tables.derivation(row))
            )
        return self._lemmas[row]

    def rules(self) -> list[Lemma]:
        """The rules so far. They are reduced by each other once `advance` has reached its length."""
        return [self._lemma(row) for row in self._tables.rule_rows()]

    def record(self, bound: int | None = None) -> Record:
        """The checker's system: a convergent one, or with a bound, one for words of at most that length."""
        rules = [rule for rule in self.rules() if bound is None or len(rule.left) <= bound]
        return Record("system", self.theory, self.order.to_json(), rules, bound)
