"""The almost-normal form: syllables, cancelled and sorted as far as they commute, then an element of F."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from relcert.algebra.finite_groups.matrix_groups import IDENTITY

from .conjugates import Conjugates

# An atom is a conjugate q, or ~c for an element c of F.
Atoms = tuple[int, ...]


class Form(NamedTuple):
    syllables: tuple[int, ...]
    tail: int

    @property
    def atoms(self) -> Atoms:
        return (*self.syllables, ~self.tail)


class Log(Protocol):
    """Is told each step, with the number of syllables to its left."""

    def merge(self, position: int, left: int, right: int) -> None: ...

    def push(self, position: int, element: int, conjugate: int) -> None: ...

    def swap(self, position: int, left: int, right: int) -> None: ...

    def cancel(self, position: int, left: int, right: int) -> None: ...


class Forms:
    """The steps that need no search. Only the given pairs of syllables are taken to commute."""

    def __init__(self, conjugates: Conjugates, commuting: Iterable[tuple[int, int]] = ()) -> None:
        self.conjugates = conjugates
        self.group = conjugates.group
        self.everything = sum(1 << syllable for syllable in conjugates.syllables)
        self.blocks = dict.fromkeys(conjugates.syllables, self.everything)  # as bits: what it cannot pass
        for first, second in commuting:
            self.blocks[first] &= ~(1 << second)
            self.blocks[second] &= ~(1 << first)
        # For each syllable a there is one syllable b with a b in F.
        self.products: dict[int, int] = {}  # by a
        self.cancelled_by = dict.fromkeys(conjugates.syllables, 0)  # by b, the a's as bits
        for syllable in conjugates.syllables:
            partner, rest = conjugates.settled[conjugates.inverses[syllable]]
            self.products[syllable] = self.group.inverse(rest)
            self.cancelled_by[partner] |= 1 << syllable

    def inverse(self, atoms: Sequence[int]) -> Atoms:
        inverses, inverse = self.conjugates.inverses, self.group.inverse
        return tuple(inverses[atom] if atom >= 0 else ~inverse(~atom) for atom in reversed(atoms))

    def pushed(self, atoms: Iterable[int], log: Log | None = None) -> Form:
        """The elements of F moved to the right, and nothing else."""
        return self.standard(atoms, log, sorting=False)

    def standard(self, atoms: Iterable[int], log: Log | None = None, sorting: bool = True) -> Form:
        """No two syllables can meet and cancel, and their order is the least that commuting allows."""
        syllables: list[int] = []
        tail = IDENTITY
        for atom in atoms:
            if atom < 0:
                tail = self._merged(len(syllables), tail, ~atom, log)
                continue
            if log:
                log.push(len(syllables), tail, atom)
            syllable, tail = self.conjugates.push(tail, atom)
            if not sorting:
                syllables.append(syllable)
            elif (product := self._cancel(syllables, syllable, log)) is not None:
                tail = self._merged(len(syllables), product, tail, log)
            else:
                self._insert(syllables, syllable, log)
        return Form(tuple(syllables), tail)

    def _merged(self, position: int, left: int, right: int, log: Log | None) -> int:
        if log:
            log.merge(position, left, right)
        return self.group.product(left, right)

    def _cancel(self, syllables: list[int], new: int, log: Log | None) -> int | None:
        """Removes a syllable that can move to the end and cancel the new one. Returns their product."""
        wanted, position = self.cancelled_by[new], len(syllables) - 1
        while wanted and position >= 0 and not wanted >> syllables[position] & 1:
            wanted &= ~self.blocks[syllables[position]]
            position -= 1
        if not wanted or position < 0:
            return None
        partner = syllables.pop(position)
        if log:
            for passed in range(position, len(syllables)):
                log.swap(passed, partner, syllables[passed])
            log.cancel(len(syllables), partner, new)
        return self.products[partner]

    def _insert(self, syllables: list[int], new: int, log: Log | None) -> None:
        blocks, place, position = self.blocks[new], len(syllables), len(syllables) - 1
        while position >= 0 and not blocks >> syllables[position] & 1:
            if syllables[position] > new:
                place = position
            position -= 1
        if log:
            for passed in reversed(range(place, len(syllables))):
                log.swap(passed, syllables[passed], new)
        syllables.insert(place, new)

    def initial(self, syllables: Sequence[int], taken: int = 0) -> list[int]:
        """The positions whose syllables can move to the front, once those in the bits `taken` are gone."""
        blocked, positions = 0, []
        for position, syllable in enumerate(syllables):
            if not taken >> position & 1:
                if not blocked >> syllable & 1:
                    positions.append(position)
                blocked |= self.blocks[syllable]
                if blocked == self.everything:
                    break
        return positions


class Turn(NamedTuple):
    """Conjugating a form: the syllables at these positions move to the front, and from there to the back."""

    positions: tuple[int, ...]

    def order(self, form: Form) -> list[int]:
        return [*self.positions, *(k for k in range(len(form.syllables)) if k not in self.positions)]

    def atoms(self, form: Form) -> Atoms:
        syllables, count = [form.syllables[k] for k in self.order(form)], len(self.positions)
        return (*syllables[count:], ~form.tail, *syllables[:count])
