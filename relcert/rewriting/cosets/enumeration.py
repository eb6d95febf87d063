"""One Todd-Coxeter enumeration: running it in slices, and trimming its log to a record for the checker."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided

from . import kernels
from .alphabets import Alphabet
from .kernels import CAUSE, DEFINED, GENERATOR, LETTER, SOURCE, TARGET, Array, Graph
from .layout import Layout

MAX_COSETS = 8_000_000
MEMORY = 1_200_000_000  # bytes, at the default limit or below; a higher limit raises it in proportion
LONGEST_LOG = 2**31 - 1
SLICE = 4_000_000  # table look-ups
FIRST_LOOKAHEAD = 100_000  # live cosets
FELSCH_HEAD_START = 400  # cosets that HLT is taken to have defined already


def limit_reached(max_cosets: int) -> Undecided:
    return Undecided(
        f"the enumeration did not close within {max_cosets:,} cosets; "
        "raise that with `by todd_coxeter(max_cosets = N)`"
    )


class Orbit(NamedTuple):
    nodes: Array
    origin: Array  # by node: the node that it was reached from, or 0, and by which word
    complete: bool  # no path broke off

    def factors(self, node: int) -> list[int]:
        """The words whose product leads to a node of the orbit."""
        found = []
        while node != 1:
            node, word = self.origin[node].tolist()
            found.append(word)
        return found[::-1]


class Enumeration:
    """The cosets of what the `subgroup` words generate. It grows around the `paths`, laid first."""

    def __init__(
        self,
        alphabet: Alphabet,
        subgroup: Sequence[Word] = (),
        strategy: str | None = None,
        paths: Sequence[Word] = (),
    ) -> None:
        self.alphabet = alphabet
        self.subgroup = list(subgroup)
        self.closed = False
        longest = max(map(len, [*subgroup, *paths]), default=0)
        self.layout = Layout(alphabet, strategy, longest)
        self.graph = _empty_graph(len(alphabet.letters), alphabet.invertible)
        seeds = [(word, GENERATOR - k) for k, word in enumerate(subgroup)]
        for word, cause in seeds + [(word, DEFINED) for word in paths]:
            self._make_room(MEMORY)
            kernels.lay_path(self.graph, self.layout.relations, self.layout.columns(word), cause)
            self.advance(MAX_COSETS, 0)

    @property
    def live(self) -> int:
        return int(self.graph.counters[kernels.LIVE])

    @property
    def work(self) -> int:
        return int(self.graph.counters[kernels.WORK])

    def advance(self, max_cosets: int, work: int = SLICE) -> bool:
        """One slice. False if the table has closed, or has as many live cosets as it may."""
        until = self.work + work
        memory = MEMORY * max(max_cosets, MAX_COSETS) // MAX_COSETS
        while not self.closed:
            outcome = kernels.advance(self.graph, self.layout.relations, min(max_cosets, LONGEST_LOG), until)
            self.closed = outcome == kernels.CLOSED
            if outcome != kernels.NEEDS_ROOM:
                return outcome == kernels.PAUSED
            self._make_room(memory, deeper_stack=kernels.has_room(self.graph, self.layout.relations))
        return False

    def run(self, max_cosets: int, until: Callable[[], bool] = lambda: False) -> Search[bool]:
        """Whether it closes within the limit. It can be run again with a higher one."""
        while not until() and self.advance(max_cosets):
            yield f"{self.live:,} cosets"
        return self.closed

    def _make_room(self, memory: int, deeper_stack: bool = False) -> None:
        graph, counters = self.graph, self.graph.counters
        nodes, logged, head, tail, depth = (
            int(counters[k])
            for k in (kernels.NODES, kernels.LOGGED, kernels.HEAD, kernels.TAIL, kernels.DEPTH)
        )
        graph.pending[: tail - head] = graph.pending[head:tail]
        counters[kernels.HEAD], counters[kernels.TAIL] = 0, tail - head
        margin = 2 * (self.layout.relations.longest + graph.table.shape[1]) + 3
        by_node = graph[:5] if self.alphabet.invertible else graph[:7]
        wanted = [(array, nodes + margin) for array in by_node] + [
            (graph.log, logged + 8 * margin + 2 * nodes),
            (graph.pending, 2 * (tail - head) + margin),
            (graph.fresh, len(graph.fresh) if deeper_stack else depth + margin),
        ]
        for array, rows in wanted:
            if rows >= len(array):
                rows += rows // 4 + min(rows, 100_000)
                if sum(part.nbytes for part in graph) > memory or rows > LONGEST_LOG:
                    raise Undecided(
                        f"the enumeration filled {memory // 10**6:,} MB with {self.live:,} cosets; "
                        f"`by todd_coxeter(max_cosets = N)` allows more when N is above {MAX_COSETS:,}"
                    )
                array.resize((rows, *array.shape[1:]), refcheck=False)  # in place: a copy doubles the peak

    def end(self, word: Word, node: int = 1) -> int:
        """The node that the word leads to; 0 if the path breaks off."""
        return kernels.path_end(self.graph.table, self.layout.columns(word), node)

    def walk(self, word: Word, node: int = 1) -> list[int]:
        """The facts along the word's path, which must exist."""
        facts = []
        for column in self.layout.columns(word):
            facts.append(int(self.graph.reason[node, column]))
            node = self.graph.table[node, column]
        return facts

    def orbit(self, words: Sequence[Word]) -> Orbit:
        """Where products of the words lead from node 1, breadth first, as far as the table goes."""
        letters = self.layout.columns([letter for word in words for letter in word])
        bounds = np.array([0, *accumulate(map(len, words))], np.int32)
        origin = np.zeros((self.graph.counters[kernels.NODES], 2), np.int32)
        found = np.empty(len(origin), np.int32)
        size, complete = kernels.list_orbit(self.graph.table, letters, bounds, origin, found)
        return Orbit(found[:size], origin, complete)

    @cached_property
    def nodes(self) -> Array:
        """The live nodes of a closed table. Coset c is nodes[c]."""
        live = np.flatnonzero(self.graph.parent[: self.graph.counters[kernels.NODES]] == 0)
        return live[1:].astype(np.int32)

    @cached_property
    def images(self) -> dict[int, Array]:
        """What each letter does to the cosets of a closed table. Aliases are included."""
        coset = np.zeros(self.nodes[-1] + 1, np.int32)
        coset[self.nodes] = np.arange(len(self.nodes))
        columns = np.ascontiguousarray(coset[self.graph.table[self.nodes]].T)
        return {letter: columns[column] for letter, column in self.layout.column.items()}

    def needed(self, paths: Sequence[Word] | None = None, starts: Sequence[int] = (1,)) -> Array:
        """In order, the facts behind the paths from the starts; by default, behind the whole closed table."""
        if paths is None:
            roots = self.graph.reason[self.nodes].ravel()
        else:
            roots = np.array(
                [fact for word in paths for node in starts for fact in self.walk(word, node)], np.int32
            )
        logged = int(self.graph.counters[kernels.LOGGED])
        found = np.empty(logged // kernels.WALK + 1, np.int32)
        return np.sort(found[: kernels.mark_needed(self.graph, roots, np.zeros(logged, np.bool_), found)])

    def record(self, paths: Sequence[Word] | None = None, starts: Sequence[int] = (1,)) -> Record:
        """The steps that rebuild the paths, or the closed table. The checker folds the graph by itself."""
        log, alphabet = self.graph.log, self.alphabet
        facts = self.needed(paths, starts)
        facts = facts[log[facts + CAUSE] != kernels.FOLDED]
        causes, width = log[facts + CAUSE], len(alphabet.letters)
        defined, scanned = causes == DEFINED, causes >= 0
        number = np.ones(self.graph.counters[kernels.NODES], np.int32)
        number[log[facts[defined] + TARGET]] = 2 + np.arange(np.count_nonzero(defined))
        moves = np.where(defined, log[facts + LETTER], width + GENERATOR - causes)
        used = np.flatnonzero(np.bincount(causes[scanned]))
        relations: dict[Lemma, int] = {}
        move_of = np.zeros(used[-1] + 1 if len(used) else 0, np.int32)
        move_of[used] = [relations.setdefault(self.layout.lemma(k), len(relations)) for k in used.tolist()]
        moves[scanned] = width + len(self.subgroup) + move_of[causes[scanned]]
        cancellations = [alphabet.inverses.cancellations[x] for x in alphabet.letters if alphabet.invertible]
        spellings = [lemma for letter, lemma in alphabet.aliases.items() if letter in self.layout.column]
        return Record(
            "coset_enumeration",
            alphabet.theory,
            alphabet.letters,
            cancellations,
            spellings,
            self.subgroup,
            list(relations),
            number[log[facts + SOURCE]],
            moves,
        )


def _empty_graph(width: int, invertible: bool) -> Graph:
    def rows(*shape: int) -> Array:
        return np.zeros((64, *shape), np.int32)

    counters = np.zeros(kernels.CROWDED + 1, np.int64)
    counters[[kernels.NODES, kernels.LIVE, kernels.LOGGED, kernels.ROW, kernels.SWEPT]] = 2, 1, 1, 1, 1
    counters[kernels.CROWDED], counters[kernels.FILLED] = FIRST_LOOKAHEAD, FELSCH_HEAD_START
    lists = 0 if invertible else width
    by_node = rows(width), rows(width), rows(), rows(), rows(), rows(lists), rows(lists)
    return Graph(*by_node, rows(), rows(6), rows(2), counters)
