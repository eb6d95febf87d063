"""The terms of a chain: subgroups whose generators are defined letters, and whose relations are lemmas."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from relcert.algebra.presentations import Presentation, Relation, Word, with_inverses
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Reversed, Theory

from ..completion.system import Completion
from ..cosets.alphabets import Alphabet
from ..cosets.enumeration import Enumeration
from ..cosets.inverses import Inverses

MAX_RULES, MEGABYTES = 10_000_000, 1_000  # more than the turns of a completion can reach


@dataclass(frozen=True)
class Term:
    """Its own letter k, numbered as in any group, stands for the theory's letters[k]."""

    letters: Sequence[int]
    inverses: Inverses
    definitions: Sequence[Lemma] = ()  # of the letters, in those of the term above
    relations: Sequence[Lemma] = ()

    @classmethod
    def whole(cls, theory: Theory) -> "Term":
        alphabet = Alphabet.of(theory)
        squares = [alphabet.inverses.cancellations[alias.right[0]] for alias in alphabet.aliases.values()]
        return cls(
            range(theory.presentation.letter_count), Inverses(theory), (), [*squares, *alphabet.equations]
        )

    @property
    def theory(self) -> Theory:
        return self.inverses.theory

    @cached_property
    def presentation(self) -> Presentation:
        """In its own letters."""
        own = {letter: place for place, letter in enumerate(self.letters)}.__getitem__
        relations = tuple(Relation("", (*map(own, r.left),), (*map(own, r.right),)) for r in self.relations)
        return Presentation("H", "group", tuple(f"x{k}" for k in range(len(self.letters) // 2)), relations)

    def spelled(self, word: Word) -> Word:
        """In the theory's letters."""
        return tuple(map(self.letters.__getitem__, word))

    def below(self, words: Sequence[Word]) -> "Term":
        """What some words in its own letters generate, with no relations yet."""
        theory, inverses = self.theory, Inverses(self.theory)
        definitions = [theory.define(self.spelled(word)) for word in with_inverses(words)]
        for one, other in zip(definitions[::2], definitions[1::2], strict=True):
            inverses.pair_names(one, other, self.inverses)
        return Term([definition.left[0] for definition in definitions], inverses, definitions)

    def knowing(self, relations: Sequence[Lemma]) -> "Term":
        return replace(self, relations=[*self.relations, *relations])

    def cosets(self, lower: "Term | None" = None) -> Enumeration:
        """Of a term below it, or else of the trivial subgroup."""
        terms = [self, lower] if lower else [self]
        cancellations = [term.inverses.cancellations[letter] for term in terms for letter in term.letters]
        equations = [*cancellations, *self.relations, *(lower.definitions[::2] if lower else ())]
        alphabet = Alphabet(self.theory, [letter for term in terms for letter in term.letters], equations)
        return Enumeration(
            alphabet, [alphabet.spelled((x,)).right for x in lower.letters[::2]] if lower else ()
        )


class Consequences:
    """An unfinished completion of a term. Words are in the term's own letters, and lemmas in the theory's."""

    def __init__(self, term: Term) -> None:
        self.term, own = term, Theory(term.presentation)
        self._completion = Completion(own, term.presentation.order, MAX_RULES, MEGABYTES)
        cancellations = [term.inverses.cancellations[letter] for letter in term.letters]
        self._carried = dict(zip(own.axioms(), [*term.relations, *cancellations], strict=True))
        self.reduced = self._completion.reduced

    def gather(self, turns: int) -> Search[None]:
        """No lemma may have been asked for before."""
        for _ in range(turns):
            if not self._completion.is_convergent:
                self._completion.advance()
                yield f"completing a stabiliser: {self._completion.rule_count:,} rules"

    def reduction(self, word: Word) -> Lemma:
        return self._carry(self._completion.reduction(word))

    def short_relators(self, count: int) -> list[Lemma]:
        """From the shortest rules."""
        rules = sorted(self._completion.rules(), key=lambda rule: len(rule.left) + len(rule.right))[:count]
        return [self.term.inverses.relator(self._carry(rule)) for rule in rules]

    def _carry(self, lemma: Lemma) -> Lemma:
        if isinstance(lemma, Reversed):
            return self._carry(lemma.reversed).reversed
        if lemma not in self._carried:
            assert isinstance(lemma, Derived)
            sides = self.term.spelled(lemma.left), self.term.spelled(lemma.right)
            self._carried[lemma] = Derived(
                self.term.theory,
                *sides,
                lambda: [(position, self._carry(step)) for position, step in lemma.steps],
            )
        return self._carried[lemma]
