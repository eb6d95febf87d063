"""The search for a shortlex automatic structure.

Completion runs until its rules bring no new word differences. Those give a word acceptor and multipliers.
A word that a multiplier misses brings more differences; and once none is missed, the relators are tried.
"""

from functools import cached_property, partial
from itertools import islice
from typing import Any

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided

from ..completion.system import Completion
from .automata import WORK_PER_TURN, Automaton, Operations, TooManyStates, TooMuchWork
from .differences import Differences, Row
from .multipliers import Products, by_difference, justified, table, unmatched
from .reducing import Reducer, comparing, irreducible_words

MAX_STATES = 2_000_000  # of any automaton on the way
MOST_FAILURES = 3  # times that the limit is passed; early differences may be spurious
GROWTH_BETWEEN_LOOKS = 1.4  # of the rules, or of the turns spent on them
STEADY = 1.1  # the differences are tried when they grow by less than this between looks
FIRST_ALLOWANCE = 16 * WORK_PER_TURN
MOST_MISSED = 200  # words that are followed up in one round, for each multiplier
# An acceptor that more differences leave alone is probably right, and total multipliers nearly always are.
PATIENCE_WITH_ACCEPTOR, PATIENCE_WITH_RELATORS = 8, 100  # times the allowance of work
WORK_PER_REDUCTION, WORK_PER_EDGE = 600, 200


class Structure:
    """An automatic structure whose multipliers are total and satisfy the relators."""

    def __init__(
        self,
        differences: Differences,
        rows: list[Row],
        acceptor: Automaton,
        multipliers: list[Automaton],
        products: Products,
        reducer: Reducer,
    ) -> None:
        self.theory, self.order, self.reducer = differences.theory, differences.completion.order, reducer
        self._differences, self._rows, self._acceptor = differences, rows, acceptor
        self._multipliers, self._products = multipliers, products

    @cached_property
    def acceptor(self) -> list[list[int | None]]:
        """By state and letter, the next state."""
        acceptor, letters = self._acceptor, range(self.theory.presentation.letter_count)
        end = acceptor.marks.index(1)
        rows = [dict(acceptor.edges(state)) for state in range(acceptor.states) if state != end]
        return [[row[x] - (row[x] > end) if x in row else None for x in letters] for row in rows]

    def accepts_powers(self, word: Word) -> bool:
        state: int | None = 0
        seen = set()
        while state is not None and state not in seen:
            seen.add(state)
            for letter in word:
                state = state if state is None else self.acceptor[state][letter]
        return state is not None

    @cached_property
    def record(self) -> Record:
        lemmas: dict[Lemma, None] = {}
        multipliers: list[Any] = [
            justified(
                self._differences, self._rows, table(self._products.operations, multiplier), letter, lemmas
            )
            for letter, multiplier in enumerate(self._multipliers)
        ]
        parts = self.order.to_json(), self.acceptor, list(lemmas), multipliers, self._products.to_json()
        return Record("automatic_structure", self.theory, *parts)


def find_structure(completion: Completion, max_states: int = MAX_STATES) -> Search[Structure]:
    """The completion is of a group, in a shortlex order. The reducer needs it to stay as it is left."""
    allowance, earlier, failures = FIRST_ALLOWANCE, 0, 0
    while True:
        allowance += 2 * WORK_PER_TURN * (yield from _more_rules(completion))
        differences = yield from _of_rules(completion)
        is_steady, earlier = len(differences) <= STEADY * earlier, len(differences)
        if not (is_steady or completion.is_convergent):
            continue
        try:
            structure = yield from _from_differences(
                Operations(differences.pad, max_states, allowance), differences
            )
        except TooMuchWork:
            allowance *= 2
            continue
        except TooManyStates:
            failures += 1
            if failures < MOST_FAILURES and not completion.is_convergent:
                continue
            raise Undecided(
                f"the search for an automatic structure met an automaton of over {max_states:,} states; "
                "raise `by automatic(max_states = N)`, or try another order of the `letters`"
            ) from None
        if structure:
            return structure
        if completion.is_convergent:
            raise Undecided("the word differences of the convergent system give no automatic structure")


def _more_rules(completion: Completion) -> Search[int]:
    """Completes until it is worth looking at the rules again. Returns the turns that it took."""
    wanted, turns = GROWTH_BETWEEN_LOOKS * completion.rule_count + 10, 0
    while not completion.is_convergent and completion.rule_count < wanted and turns <= wanted // 1000 + 3:
        length = completion.convergent_up_to + 2 + completion.convergent_up_to // 16
        completion.advance(length)
        if completion.convergent_up_to < length:
            turns += 1
            yield f"looking for word differences among {completion.rule_count:,} rules"
    return turns


def _of_rules(completion: Completion) -> Search[Differences]:
    differences = Differences(completion)
    for count, rule in enumerate(completion.rules(), 1):
        differences.follow(rule.left, rule.right, (), lambda rule=rule: rule)  # type: ignore[misc]
        if count % 600 == 0:
            yield f"{len(differences):,} word differences"
    differences.add_inverses()
    return differences


def _from_differences(operations: Operations, differences: Differences) -> Search[Structure | None]:
    """None, if the relators fail or nothing more is learnt."""
    allowance, earlier = operations.most_work, None
    while True:
        operations.progress = f"building automata from {len(differences):,} word differences"
        yield from operations.spend(2 * WORK_PER_REDUCTION * len(differences) * operations.width)
        if differences.discoveries:
            differences = differences.renewed()
        rows, size = differences.rows(), len(differences)
        if differences.discoveries:
            continue
        edges = comparing(differences, rows)
        yield from operations.spend(WORK_PER_EDGE * sum(map(len, edges)))
        acceptor = yield from irreducible_words(operations, edges)
        if acceptor == earlier:
            operations.most_work = PATIENCE_WITH_ACCEPTOR * allowance
        earlier = acceptor
        reducer = Reducer(differences, rows, edges, acceptor)
        differences.discoveries += [
            reducer.reduction(w) for w in differences.words if reducer.reduced(w) != w
        ]
        if differences.discoveries:
            continue
        ends = [differences.add((letter,)) for letter in range(operations.pad)]
        found = yield from by_difference(operations, acceptor, rows, sorted(set(ends)))
        multipliers = [found[end] for end in ends]
        if not (yield from _follow_missed(operations, differences, reducer, acceptor, multipliers)):
            products = Products(operations, multipliers)
            operations.progress = "multiplying out the relators of an automatic structure"
            operations.most_work = PATIENCE_WITH_RELATORS * allowance
            if not (yield from products.satisfy(differences.theory.presentation)):
                return None
            return Structure(differences, rows, acceptor, multipliers, products, reducer)
        if len(differences) == size and not differences.discoveries:
            return None


def _follow_missed(
    operations: Operations,
    differences: Differences,
    reducer: Reducer,
    acceptor: Automaton,
    multipliers: list[Automaton],
) -> Search[bool]:
    """Whether a multiplier misses an accepted word u. The differences of u and its product are then added."""
    any_missed = False
    for letter, multiplier in enumerate(multipliers):
        if multiplier in multipliers[:letter]:
            continue
        matched = yield from operations.first_words(multiplier)
        if (yield from operations.minimised(matched)) != acceptor:
            any_missed = True
            for word in islice(unmatched(acceptor, matched, operations.pad), MOST_MISSED):
                longer = (*word, letter)
                differences.follow(
                    word, reducer.reduced(longer), (letter,), partial(reducer.reduction, longer)
                )
            yield from operations.spend(500 * matched.states)
    differences.add_inverses()
    return any_missed
