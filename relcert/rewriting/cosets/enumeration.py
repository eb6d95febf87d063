"""One Todd-Coxeter enumeration: running it in slices, and trimming its log to a record for the checker."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from relcert.algebra.presentations import Word
from relcert.budget import Background, Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided

from . import kernels
from .alphabets import Alphabet
from .arrays import Array, Graph
from .facts import CAUSE, DEFINED, FOLDED, GENERATOR, LETTER, SOURCE, TARGET
from .layout import Layout

MAX_COSETS = 8_000_000
MEMORY = 1_200_000_000  # bytes, at the default limit or below; a higher limit raises it in proportion
LONGEST_LOG = 2**31 - 1
SLICE = 4_000_000  # table look-ups
FIRST_LOOKAHEAD = 20_000  # live cosets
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


class Finished(NamedTuple):
    """An enumeration that will do no more work, free of the records of any one certificate."""

    graph: Graph
    enumerator: kernels.Enumerator
    closed: bool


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
        self.layout = Layout(alphabet, strategy, [*subgroup, *paths])
        self._graph = Graph.empty(len(alphabet.letters), alphabet.invertible)
        self._enumerator = kernels.Enumerator(
            self._graph, self.layout.relations, FIRST_LOOKAHEAD, FELSCH_HEAD_START
        )
        self._closed = False
        self._slice: Background[bool] | None = None
        start = self.layout.starts[-1]
        for k, word in enumerate([*subgroup, *paths]):
            self._make_room(MEMORY)
            self._enumerator.lay_path(
                start, start + len(word), GENERATOR - k if k < len(subgroup) else DEFINED
            )
            start += len(word)
            self.advance(MAX_COSETS, 0)

    def _settled(self) -> "Enumeration":
        """Every look at the tables passes through here, since a slice may be under way on another core."""
        if self._slice is not None:
            self._slice.wait()
        return self

    @property
    def graph(self) -> Graph:
        return self._settled()._graph

    @property
    def _kernel(self) -> Any:
        return self._settled()._enumerator

    @property
    def closed(self) -> bool:
        return self._settled()._closed

    @property
    def live(self) -> int:
        return int(self._kernel.live)

    @property
    def work(self) -> int:
        return int(self._kernel.work)

    def advance(self, max_cosets: int, work: int = SLICE) -> bool:
        """One slice. False if the table has closed, or has as many live cosets as it may."""
        return self._settled()._advance(max_cosets, work)

    def _advance(self, max_cosets: int, work: int = SLICE) -> bool:
        kernel = self._enumerator
        until = kernel.work + work
        memory = MEMORY * max(max_cosets, MAX_COSETS) // MAX_COSETS
        while not self._closed:
            outcome = kernel.advance(min(max_cosets, LONGEST_LOG), until)
            self._closed = outcome == kernels.CLOSED
            if outcome != kernels.NEEDS_ROOM:
                return bool(outcome == kernels.PAUSED)
            self._make_room(memory, deeper_stack=kernel.is_stack_short())
        return False

    def run(self, max_cosets: int, until: Callable[[], bool] = lambda: False) -> Search[bool]:
        """Whether it closes within the limit. It can be run again with a higher one."""
        going = not until() and self.advance(max_cosets)
        while going and not until():
            progress = f"{self.live:,} cosets"
            self._slice = begun = Background(lambda: self._advance(max_cosets))
            yield progress
            going = begun.result()
        return self.closed

    def finished(self) -> Finished:
        return Finished(self.graph, self._kernel, self.closed)

    def adopt(self, finished: Finished) -> None:
        """Takes over the work of an enumeration with the same `identity`. Neither may go on with it."""
        self._graph, self._enumerator, self._closed = finished

    @property
    def identity(self) -> Hashable:
        """What its course depends on."""
        return len(self.alphabet.letters), tuple(map(len, self.subgroup)), self.layout.identity

    def _make_room(self, memory: int, deeper_stack: bool = False) -> None:
        graph, kernel = self._graph, self._enumerator
        nodes, logged, head, tail, depth = kernel.nodes, kernel.logged, kernel.head, kernel.tail, kernel.depth
        graph.pending[: tail - head] = graph.pending[head:tail]
        kernel.head, kernel.tail = 0, tail - head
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
                        f"the enumeration filled {memory // 10**6:,} MB with {kernel.live:,} cosets; "
                        f"`by todd_coxeter(max_cosets = N)` allows more when N is above {MAX_COSETS:,}"
                    )
                array.resize((rows, *array.shape[1:]), refcheck=False)  # in place: a copy doubles the peak
                kernel.attach(graph)

    def end(self, word: Word, node: int = 1) -> int:
        """The node that the word leads to; 0 if the path breaks off."""
        return int(self._kernel.path_end(self.layout.columns(word), node))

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
        origin = np.zeros((self._kernel.nodes, 2), np.int32)
        found = np.empty(len(origin), np.int32)
        size, complete = self._kernel.list_orbit(letters, bounds, origin, found)
        return Orbit(found[:size], origin, complete)

    @cached_property
    def nodes(self) -> Array:
        """The live nodes of a closed table. Coset c is nodes[c]."""
        live = np.flatnonzero(self.graph.parent[: self._kernel.nodes] == 0)
        return live[1:].astype(np.int32)

    @cached_property
    def images(self) -> dict[int, Array]:
        """What each letter does to the cosets of a closed table. Aliases are included."""
        coset = np.zeros(self.nodes[-1] + 1, np.int32)
        coset[self.nodes] = np.arange(len(self.nodes))
        columns = np.ascontiguousarray(coset[self.graph.table[self.nodes]].T)
        return {letter: columns[column] for letter, column in self.layout.column.items()}

    @property
    def action(self) -> Array:
        """The same for the presentation's own letters, as rows."""
        return np.array([self.images[x] for x in range(self.alphabet.theory.presentation.letter_count)])

    def needed(self, paths: Sequence[Word] | None = None, starts: Sequence[int] = (1,)) -> Array:
        """In order, the facts behind the paths from the starts; by default, behind the whole closed table."""
        if paths is None:
            roots = self.graph.reason[self.nodes].ravel()
        else:
            roots = np.array(
                [fact for word in paths for node in starts for fact in self.walk(word, node)], np.int32
            )
        marked = np.zeros(self._kernel.logged, np.uint8)
        self._kernel.mark_needed(roots, marked)
        return np.flatnonzero(marked.view(np.bool_)).astype(np.int32)

    def record(self, paths: Sequence[Word] | None = None, starts: Sequence[int] = (1,)) -> Record:
        """The steps that rebuild the paths, or the closed table. The checker folds the graph by itself."""
        log, alphabet = self.graph.log, self.alphabet
        facts = self.needed(paths, starts)
        facts = facts[log[facts + CAUSE] != FOLDED]
        causes, width = log[facts + CAUSE], len(alphabet.letters)
        defined, scanned = causes == DEFINED, causes >= 0
        number = np.ones(self._kernel.nodes, np.int32)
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
