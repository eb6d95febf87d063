"""A rewriting system being completed."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Record, Step, Theory
from relcert.errors import Undecided

from ..derivations import backwards
from . import kernels as k

WORK_PER_TURN = 6_000_000
FEWEST_RECENT = 40  # new rules that justify rebuilding the automaton; more for a large system


def _tables(order: WordOrder, megabytes: int) -> k.Tables:
    """Arrays at their full size. The system gives a page memory only when it is first written."""
    letter_count = max(len(order.letters), 1)
    share = min(megabytes, 40_000) * 1_000_000 // 4 // 10  # a tenth of the allowance, in entries
    node_count = max(3 * share // (letter_count + k.NODE_COLUMNS + 2), 1)

    def entries(*shape: int) -> k.Ints:
        return np.zeros(shape, np.int32)

    tables = k.Tables(
        counts=np.zeros(k.COUNTS, np.int64),
        equations=entries(share // k.EQUATION_COLUMNS, k.EQUATION_COLUMNS),
        letters=entries(2 * share),
        steps=entries(share, 2),
        nodes=entries(node_count, k.NODE_COLUMNS),
        following=entries(node_count, letter_count),
        match=entries(node_count),
        recent=entries(share // letter_count + 1, letter_count),
        rank=np.argsort(order.letters).astype(np.int32),
        weight=np.array(order.weights or [0] * letter_count, np.int64),
        scratch=entries(k.SCRATCH_ROWS, share // k.SCRATCH_ROWS),
    )
    tables.counts[[k.EQUATIONS, k.RECENT_NODES]] = 1
    tables.counts[k.RECURSIVE] = order.kind == "recursive"
    return tables


class Completion:
    """Overlaps are resolved in order of length. Steps are logged, and made into lemmas only on demand."""

    def __init__(self, theory: Theory, order: WordOrder, max_rules: int, megabytes: int) -> None:
        self.theory = theory
        self.order = order
        self.max_rules = max_rules
        self.megabytes = megabytes
        self.convergent_up_to = 0  # every overlap of at most this length joins
        self._tables = _tables(order, megabytes)
        self._queue = np.zeros(len(self._tables.match), np.int32)
        self._lemmas: dict[int, Lemma] = {}
        self._rules = np.zeros(0, np.int32)  # those in the automaton, shortest first
        self._taken = 0  # how many of them the present pass has been through
        self._longest = 4  # overlap in the present pass
        self.add(theory.axioms())

    @property
    def is_convergent(self) -> bool:
        return self.convergent_up_to >= k.EVERY_LENGTH

    @property
    def rule_count(self) -> int:
        return len(self._rules) + int(self._tables.counts[k.RECENT_RULES])

    def add(self, lemmas: Sequence[Lemma]) -> None:
        tables, rows = self._tables, []
        for lemma in sorted(lemmas, key=lambda lemma: len(lemma.left) + len(lemma.right)):
            left, right = self._array(lemma.left), self._array(lemma.right)
            rows.append(k.store(tables, left, len(left), right, len(right), int(tables.counts[k.STEPS])))
            self._require_room()
            self._lemmas[rows[-1]] = lemma
        k.absorb(tables, np.array(rows, np.int32))
        self._require_room()
        if tables.counts[k.RECENT_RULES]:
            self.convergent_up_to = 0

    def advance(self, length: int = k.EVERY_LENGTH) -> None:
        """Does one turn's work towards joining every overlap of at most this length."""
        counts = self._tables.counts
        counts[k.WORK] = 0
        while self.convergent_up_to < length and counts[k.WORK] <= WORK_PER_TURN:
            most_recent = max(FEWEST_RECENT, len(self._rules) // 4)
            pass_is_over = self._taken == len(self._rules)
            if counts[k.RECENT_RULES] > (0 if pass_is_over else most_recent):
                self._tidy()
            elif pass_is_over:
                self._lengthen(length)
            else:
                untaken = self._rules[self._taken :]
                self._taken += k.resolve_overlaps(
                    self._tables, untaken, self._longest, most_recent, WORK_PER_TURN
                )
            self._require_room()

    def _lengthen(self, length: int) -> None:
        resolved = self._tables.equations[self._rules, k.DONE_LENGTH]
        self.convergent_up_to = int(resolved.min(initial=k.EVERY_LENGTH))
        self._longest = max(self._longest, min(self._longest + 1 + self._longest // 8, length))
        self._taken = 0
        self._tables.counts[k.WORK] += 2000 + 5 * len(self._rules)

    def _tidy(self) -> None:
        """Indexes all the rules afresh, and reduces them by each other."""
        tables, counts, equations = self._tables, self._tables.counts, self._tables.equations
        candidates = np.concatenate(
            [self._rules, np.arange(counts[k.INDEXED], counts[k.EQUATIONS], dtype=np.int32)]
        )
        rules = np.unique(candidates[equations[candidates, k.ACTIVE] == 1])
        rules = rules[np.argsort(equations[rules, k.LEFT_SIZE], kind="stable")]
        tables.recent[: counts[k.RECENT_NODES]] = 0
        counts[k.RECENT_NODES], counts[k.RECENT_RULES], counts[k.INDEXED] = 1, 0, counts[k.EQUATIONS]
        counts[k.WORK] += 10_000
        k.build_automaton(tables, rules, self._queue)
        self._require_room()
        kept = equations[rules, k.ACTIVE] == 1
        self._rules, self._taken = rules[kept], 0
        k.reduce_right_sides(tables, self._rules)
        k.absorb(tables, rules[~kept])
        if len(self._rules) > self.max_rules:
            raise Undecided(
                f"completion passed {self.max_rules:,} rules; raise `by knuth_bendix(max_rules = N)`"
            )

    def _require_room(self) -> None:
        if self._tables.counts[k.FULL]:
            raise Undecided(
                f"completion filled its {self.megabytes:,} MB; raise `by knuth_bendix(megabytes = N)`"
            )

    def _array(self, word: Word) -> k.Ints:
        if len(word) >= self._tables.scratch.shape[1]:
            self._tables.counts[k.FULL] = 1
        self._require_room()
        return np.array(word, np.int32)

    def _reduce(self, word: Word) -> tuple[Word, k.Ints]:
        """The reduced word, and a view of its steps that the next reduction overwrites."""
        tables, in_hand = self._tables, self._tables.scratch[k.FIRST_WORD]
        in_hand[: len(word)] = self._array(word)
        start = int(tables.counts[k.STEPS])
        size = k.reduce(tables, in_hand, len(word))
        self._require_room()
        end, tables.counts[k.STEPS] = int(tables.counts[k.STEPS]), start
        return tuple(in_hand[:size].tolist()), tables.steps[start:end]

    def reduced(self, word: Word) -> Word:
        return self._reduce(word)[0]

    def reduction(self, word: Word) -> Lemma:
        """word = its reduced form."""
        reduced, logged = self._reduce(word)
        return Derived(self.theory, word, reduced, self._steps(logged))

    def _steps(self, logged: k.Ints) -> list[Step]:
        lemma = self._lemma
        return [
            (position, lemma(row) if row > 0 else lemma(-row).reversed) for position, row in logged.tolist()
        ]

    def _lemma(self, row: int) -> Lemma:
        if row not in self._lemmas:
            tables = self._tables
            left, left_size, right, right_size, first, count, flipped = tables.equations[
                row, : k.ACTIVE
            ].tolist()

            def steps() -> list[Step]:
                logged = self._steps(tables.steps[first : first + count])
                return backwards(logged) if flipped else logged

            sides = tables.letters[left : left + left_size], tables.letters[right : right + right_size]
            self._lemmas[row] = Derived(
                self.theory, tuple(sides[0].tolist()), tuple(sides[1].tolist()), steps
            )
        return self._lemmas[row]

    def rules(self) -> list[Lemma]:
        """The reduced rules, as they stand after `advance` has reached its length."""
        return [self._lemma(row) for row in self._rules.tolist()]

    def record(self, bound: int | None = None) -> Record:
        """The checker's system: a convergent one, or with a bound, one for words of at most that length."""
        rules = [rule for rule in self.rules() if bound is None or len(rule.left) <= bound]
        return Record("system", self.theory, self.order.to_json(), rules, bound)
