"""Lemmas for a stabiliser's relators, by repeating the Tietze moves that led to them."""

from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from relcert.algebra.presentations import Word, inverse, turned
from relcert.budget import Meter, Search
from relcert.certificates.records import Derived, Lemma, Step

from ..cosets.alphabets import Relator
from ..cosets.inverses import Inverses
from ..derivations import backwards
from ..subgroups.tietze import Tietze
from .terms import Term

LETTERS_PER_TURN = 15_000


def proved_term(upper: Term, state: Tietze) -> Search[Term]:
    """The stabiliser whose presentation the state has reached. The upper term's relations are relators."""
    replay = _Replay(upper, state)
    yield from replay.run()
    own = [letter for generator in sorted(state.live) for letter in (2 * generator, 2 * generator + 1)]
    squares = [replay.squares[generator] for generator in sorted(state.involutions)]
    relators = squares + [replay.lemmas[number] for number in state.relators]
    letters, definitions = [replay.letters[x] for x in own], [replay.definitions[x] for x in own]
    return Term(letters, replay.schreier.inverses, definitions, relators)


def _needed(state: Tietze) -> tuple[set[int], list[list[Any]]]:
    """The relators that lead to those left, and the moves on them. Each is dropped after its last use."""
    needed, moves = set(state.relators), list[list[Any]]()
    for move in reversed(state.moves):
        kind, number, *arguments = move
        if kind == "multiply" and number not in needed:
            continue
        if kind == "multiply" and arguments[1] not in needed:
            moves.append(["drop", arguments[1]])
        needed.add(arguments[1] if kind == "multiply" else number)
        moves.append(move)
    return needed, moves[::-1]


class _Replay(Meter):
    """Repeats the Tietze moves on lemmas r = 1. Their words are the state's, letter for letter."""

    def __init__(self, upper: Term, state: Tietze) -> None:
        super().__init__(LETTERS_PER_TURN)
        self.upper, self.state, self.theory = upper, state, upper.theory
        self.needed, self.moves = _needed(state)
        self.schreier = upper.below([state.start.loop(k) for k in range(len(state.start.edges))])
        self.letters, self.definitions = self.schreier.letters, self.schreier.definitions
        self.inverses = copy(self.schreier.inverses)  # in which an involution is its own inverse
        self.inverses.cancellations = dict(self.inverses.cancellations)
        self.aliases: dict[int, Lemma] = {}
        self.squares: dict[int, Lemma] = {}
        self.lemmas: dict[int, Lemma] = {}
        self.count = 0

    def run(self) -> Search[None]:
        for point in range(self.state.start.degree):
            for relation, lemma in zip(self.upper.presentation.relations, self.upper.relations, strict=True):
                if self.count in self.needed:
                    self._store(self.count, self._schreier(point, relation.left, lemma))
                self.count += 1
            yield from self._rest()
        moves: dict[str, Any] = {
            "multiply": self._multiply,
            "eliminate": self._eliminate,
            "involution": self._square,
            "drop": self.lemmas.pop,
        }
        for kind, *arguments in self.moves:
            moves[kind](*arguments)
            yield from self._rest()

    def _rest(self) -> Search[None]:
        if self.turn_is_over():
            yield "proving the relations of a stabiliser"

    def _schreier(self, point: int, relator: Word, lemma: Lemma) -> Lemma:
        own = self.state.start.rewritten(relator, point)
        expansion = [(place, self.definitions[letter]) for place, letter in enumerate(own)][::-1]
        expanded = [x for letter in own for x in self.definitions[letter].right]
        way = self.upper.spelled(inverse(self.state.start.way_home(point)))
        steps = expansion + _by_conjugating(self.upper.inverses, expanded, way, lemma)
        self.work += len(expanded)
        return Derived(self.theory, self.schreier.spelled(own), (), steps)

    def _substituted(self, lemma: Lemma, values: dict[int, Lemma]) -> Lemma:
        if values.keys().isdisjoint(lemma.left):
            return lemma
        steps = [(place, values[x].reversed) for place, x in enumerate(lemma.left) if x in values]
        word = tuple(y for x in lemma.left for y in (values[x].right if x in values else (x,)))
        return Derived(self.theory, word, (), [*steps, (0, lemma)])

    def _store(self, number: int, lemma: Lemma) -> None:
        """Cyclically reduced."""
        lemma, inverses = self._substituted(lemma, self.aliases), self.inverses
        word = inverses.freely_reduce(lemma.left)[1]
        shell = inverses.shell(word)
        core = word[shell : len(word) - shell]
        self.work += len(lemma.left) + 20
        if core != lemma.left:
            lemma = Derived(
                self.theory, core, (), _by_conjugating(inverses, core, inverses.word(word[:shell]), lemma)
            )
        self.lemmas[number] = lemma

    def _turned(self, number: int, turn: int, inverted: int = 0) -> Lemma:
        lemma = self.lemmas[number]
        word = turned(lemma.left, turn)
        self.work += len(word)
        return Relator(lemma, self.inverses).rotation(self.inverses.word(word) if inverted else word)

    def _multiply(self, number: int, turn: int, other: int, other_turn: int, sign: int) -> None:
        first, second = self._turned(number, turn), self._turned(other, other_turn, sign)
        self._store(number, Derived(self.theory, first.left + second.left, (), [(0, first), (0, second)]))

    def _eliminate(self, number: int, turn: int) -> None:
        relator = self._turned(number, turn)
        first, inverses = relator.left[0], self.inverses
        value = inverses.isolated(relator, 0, 1)
        values = {inverses.letter(first): inverses.inverted(value), first: value}
        del self.lemmas[number]
        self.work += len(self.lemmas) // 8
        for other, lemma in list(self.lemmas.items()):
            if not values.keys().isdisjoint(lemma.left):
                self._store(other, self._substituted(lemma, values))
        if inverses.letter(first) == first:
            if self.count in self.needed:
                self._store(
                    self.count, inverses.inverted(self._substituted(inverses.cancellations[first], values))
                )
            self.count += 1

    def _square(self, number: int) -> None:
        square = self.lemmas.pop(number)
        if (place := self.letters.index(square.left[0])) & 1:
            square = self.inverses.inverted(square)
        self.squares[place >> 1], alias = square, self.inverses.identify(square)
        self.aliases[alias.left[0]] = alias
        for other, lemma in list(self.lemmas.items()):
            if alias.left[0] in lemma.left or alias.right[0] in lemma.left:
                self._store(other, lemma)


def _by_conjugating(inverses: Inverses, word: Iterable[int], way: Sequence[int], lemma: Lemma) -> list[Step]:
    """The steps from the word to 1, if it is freely equal to way r way^-1, and the lemma is r = 1."""
    way = tuple(way)
    conjugate = way + lemma.left + inverses.word(way)
    there, back = inverses.freely_reduce(word)[0], backwards(inverses.freely_reduce(conjugate)[0])
    return [*there, *back, (len(way), lemma), *inverses.cancelling(way)]
