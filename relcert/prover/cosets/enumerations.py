"""What the enumerations for one claim have in common."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma
from relcert.errors import Undecided
from relcert.rewriting.cosets.alphabets import Alphabet
from relcert.rewriting.cosets.chains import Chain
from relcert.rewriting.cosets.enumeration import MAX_COSETS, Enumeration, Finished, limit_reached
from relcert.rewriting.cosets.tables import CosetTable
from relcert.rewriting.cosets.towers import TowerSearch

from ..job import Job
from ..keeping import kept

FEWEST_COSETS = 256


class Enumerations:
    def __init__(
        self,
        job: Job,
        presentation: Presentation,
        strategy: str | None = None,
        max_cosets: int = MAX_COSETS,
        lemmas: Sequence[Lemma] | None = None,
    ) -> None:
        self.job, self.presentation = job, presentation
        self.theory = job.theory(presentation)
        self.lemmas = job.lemmas(presentation) if lemmas is None else lemmas
        self.strategy, self.max_cosets = strategy, max_cosets

    @cached_property
    def alphabet(self) -> Alphabet:
        return Alphabet.of(self.theory, self.lemmas)

    @cached_property
    def towers(self) -> TowerSearch:
        return TowerSearch(self.alphabet, self.strategy)

    def knowing(self, lemmas: Sequence[Lemma]) -> "Enumerations":
        return Enumerations(
            self.job, self.presentation, self.strategy, self.max_cosets, [*self.lemmas, *lemmas]
        )

    def chain(self, limit: int) -> Search[Chain | None]:
        """Normal forms for the whole group, if it has a tower within the limit. Equal words may get two."""
        search = TowerSearch(self.alphabet, self.strategy)
        tower = (yield from search.find(limit)) if self.alphabet.invertible else None
        return Chain(self.alphabet, self.alphabet.letters, tower) if tower else None

    def enumeration(self, subgroup: Sequence[Word] = (), paths: Sequence[Word] = ()) -> Enumeration:
        return Enumeration(self.alphabet, subgroup, self.strategy, paths)

    def table(self, subgroup: Sequence[Word]) -> Search[CosetTable]:
        enumeration = self.enumeration(subgroup)

        def close() -> Search[Finished]:
            if not (yield from enumeration.run(self.max_cosets)):
                raise self.exhausted()
            return enumeration.finished()

        enumeration.adopt((yield from kept((enumeration.identity, self.max_cosets), close)))
        return CosetTable(enumeration)

    def limits(self, highest: int = MAX_COSETS) -> Iterator[int]:
        """Growing limits on the cosets, so that whatever is cheap is found early."""
        limit, highest = FEWEST_COSETS, min(highest, self.max_cosets)
        while limit < highest:
            yield limit
            limit *= 4
        yield highest

    def exhausted(self) -> Undecided:
        return limit_reached(self.max_cosets)
