"""The facts of an enumeration with inverses as kernel lemmas: rep(c) x = h rep(d), with h in the subgroup."""

from collections.abc import Callable, Sequence

from relcert.algebra.presentations import Word, substituted
from relcert.certificates.records import Derived, Lemma, Step

from ..derivations import backwards, changing, derived
from . import facts
from .enumeration import Enumeration
from .inverses import Inverses
from .transversals import Transversal

Reduce = Callable[[Word], tuple[Sequence[Step], Word]]
Entry = tuple[Lemma, Word]  # the lemma, and its multiplier h


def subgroup_loops(enumeration: Enumeration) -> list[Lemma]:
    """The loops of `Paths` for multipliers in the enumeration's own letters."""
    theory, undo = enumeration.alphabet.theory, enumeration.alphabet.inverses.word
    return [theory.unchanged(either) for word in enumeration.subgroup for either in (word, undo(word))]


class Paths:
    """Lemmas for the paths of an enumeration, closed or not, each built when it is first asked for.

    `loops[2i]` rewrites the subgroup's generator i into the letters of multipliers, and `loops[2i + 1]` its
    inverse. `units` pairs those letters, and `reduce` keeps the multipliers short.
    """

    def __init__(
        self, enumeration: Enumeration, loops: Sequence[Lemma], units: Inverses, reduce: Reduce
    ) -> None:
        self.enumeration = enumeration
        self.alphabet = alphabet = enumeration.alphabet
        self.theory, self.inverses = alphabet.theory, alphabet.inverses
        self.loops, self.units, self.reduce = loops, units, reduce
        self._log = enumeration.graph.log
        self._facts: dict[int, Entry] = {}
        self._labels: dict[int, Word] = {}
        self._words: dict[int, Word] = {1: ()}  # the path by which each node was defined
        self._detours: dict[tuple[Word, Word], Lemma] = {}

    def path(self, word: Word) -> Entry:
        """word = h word(n), for the node n that it leads to. If n is 1, that is word = h."""
        return self._along(word, [], self.enumeration.walk(word), self.enumeration.end(word))

    def _conclude(self, start: Word, steps: list[Step], multiplier: Word, end: Word) -> Entry:
        reduction, short = self.reduce(multiplier)
        return derived(self.theory, start, short + end, changing([*steps, *reduction])), short

    def _along(self, start: Word, steps: list[Step], walk: Sequence[int], target: int) -> Entry:
        multiplier: list[int] = []
        for fact in walk:
            lemma, factor = self._fact(fact)
            steps.append((len(multiplier), lemma))
            multiplier += factor
        return self._conclude(start, steps, tuple(multiplier), self._word(target))

    def _word(self, node: int) -> Word:
        if node not in self._words:
            tail, known = [], node
            while known not in self._words:
                birth = self.enumeration.graph.birth[known]
                tail.append(self.alphabet.letters[self._log[birth + facts.LETTER]])
                known = int(self._log[birth + facts.SOURCE])
            self._words[node] = self._words[known] + tuple(reversed(tail))
        return self._words[node]

    def _walk(self, fact: int) -> list[int]:
        start = abs(fact) + facts.WALK
        walk: list[int] = self._log[start : start + self._log[abs(fact) + facts.LENGTH]].tolist()
        return walk if fact > 0 else [-earlier for earlier in reversed(walk)]

    def _fact(self, fact: int) -> Entry:
        """word(source) label = h word(target). The log is deep, so the stack is our own."""
        waiting = [] if fact in self._facts else [fact]
        while waiting:
            if waiting[-1] not in self._facts:
                walk = self._walk(waiting[-1])
                if missing := [earlier for earlier in walk if earlier not in self._facts]:
                    waiting += missing
                    continue
                self._facts[waiting[-1]] = self._derive(waiting[-1], walk)
            waiting.pop()
        return self._facts[fact]

    def _derive(self, fact: int, walk: list[int]) -> Entry:
        cause, source, column, target = self._log[abs(fact) : abs(fact) + facts.LENGTH].tolist()
        if cause <= facts.GENERATOR:
            loop = self.loops[2 * (facts.GENERATOR - cause) + (fact < 0)]
            self._labels[fact] = loop.left
            return loop, loop.right
        label: Word = () if column == facts.NO_LETTER else (self.alphabet.letters[column],)
        if fact < 0:
            source, label, target = target, self.inverses.word(label), source
        self._labels[fact], here = label, self._word(source)
        if cause == facts.DEFINED:
            steps = self.inverses.cancelling(here[-1:], len(here) - 1) if fact < 0 else []
            return Derived(self.theory, here + label, self._word(target), steps), ()
        detour = substituted(walk, self._labels)
        return self._along(here + label, [(len(here), self._detour(label, detour, cause))], walk, target)

    def _detour(self, label: Word, detour: Word, cause: int) -> Lemma:
        """label = detour, by a relator or by cancellation alone."""
        if (label, detour) not in self._detours:
            undo = self.inverses.word(label)
            if cause >= 0:
                cycle = self.enumeration.layout.relator(cause).rotation(detour + undo)
                steps = [(0, cycle.reversed), *self.inverses.cancelling(undo, len(detour))]
            else:
                steps = backwards(self.inverses.freely_reduce(detour)[0])
            self._detours[label, detour] = Derived(self.theory, label, detour, steps)
        return self._detours[label, detour]


class Multipliers(Paths):
    """Lemmas for the entries of a closed table."""

    def __init__(self, cosets: Transversal, loops: Sequence[Lemma], units: Inverses, reduce: Reduce) -> None:
        super().__init__(cosets.enumeration, loops, units, reduce)
        self.nodes, self.representatives, self.images = cosets.nodes, cosets.representatives, cosets.images
        self._entries: dict[tuple[int, int], Entry] = {}
        self._bases: dict[int, Entry] = {}

    def entry(self, coset: int, letter: int) -> Entry:
        if (coset, letter) not in self._entries:
            self._entries[coset, letter] = self._entry(coset, letter)
        return self._entries[coset, letter]

    def _entry(self, coset: int, letter: int) -> Entry:
        column = self.enumeration.layout.column[letter]
        target = self.images[letter][coset]
        start, end = (*self.representatives[coset], letter), self.representatives[target]
        steps, reduced = self.inverses.freely_reduce(start)
        if reduced == end:
            return Derived(self.theory, start, end, steps), ()
        # rep(c) = g word(c) and rep(d) = k word(d), so word(c) x = h word(d) gives g h k^-1.
        (out, g), (back, k) = self._base(coset), self._base(target)
        edge, h = self._fact(int(self.enumeration.graph.reason[self.nodes[coset], column]))
        undo = self.units.word(k)
        steps = [(0, out), (len(g), edge), *backwards(self.units.cancelling(undo, len(g + h)))]
        steps.append((len(g + h + undo), back.reversed))
        return self._conclude(start, steps, g + h + undo, end)

    def _base(self, coset: int) -> Entry:
        if coset not in self._bases:
            self._bases[coset] = self.path(self.representatives[coset])
        return self._bases[coset]
