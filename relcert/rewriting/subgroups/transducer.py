"""The table h of the Reidemeister-Schreier theorem, and the equations that it must satisfy."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from relcert.algebra.presentations import Map, Word
from relcert.errors import Undecided
from relcert.rewriting.goals import Pair

# h(c, y) = (v, d) says that c y = f(v) d. The word v is the source's, and may hold defined letters.
Move = tuple[Word, int]


class Obligation(NamedTuple):
    """An equation of the source: condition (a) for a letter, or (b) for an axiom of the target at a coset."""

    left: Word
    right: Word
    coset: int | None  # None for condition (a)
    position: int  # the source's letter, or the position among the target's axioms

    @property
    def pair(self) -> Pair:
        return self.left, self.right


@dataclass(frozen=True)
class Transducer:
    """moves[c][y] is h(c, y), for each letter y of the target. Coset 0 is the image's own.

    A move may be None where no image leads; the sides of an axiom must then both get stuck or neither.
    """

    mapping: Map
    moves: Sequence[Sequence[Move | None]]

    def run(self, coset: int, word: Word) -> tuple[Word, int | None]:
        """What is written on reading a word of the target, and the last coset."""
        written: list[int] = []
        for letter in word:
            move = self.moves[coset][letter]
            if move is None:
                return (), None
            written += move[0]
            coset = move[1]
        return tuple(written), coset

    @cached_property
    def obligations(self) -> list[Obligation]:
        """In the checker's order, without those whose sides are the same word."""
        source, target, found = self.mapping.source, self.mapping.target, []
        for letter, image in enumerate(self.mapping.images):
            written, end = self.run(0, image)
            if end != 0:
                raise Undecided(f"the image of {source.spell([letter])} does not fix the first coset")
            found.append(Obligation(written, (letter,), None, letter))
        for coset in range(len(self.moves)):
            for position, (_, left, right) in enumerate(target.axioms):
                (first, end), (second, other_end) = self.run(coset, left), self.run(coset, right)
                if end != other_end:
                    raise Undecided(
                        f"the cosets break the relation {target.spell(left)} = {target.spell(right)}"
                    )
                found.append(Obligation(first, second, coset, position))
        return [obligation for obligation in found if obligation.left != obligation.right]

    def origin(self, obligation: Obligation) -> str:
        """Where an obligation comes from, for a person."""
        if obligation.coset is None:
            return f"the round trip of {self.mapping.source.spell([obligation.position])}"
        target = self.mapping.target
        name, left, right = target.axioms[obligation.position]
        return f"{name or f'{target.spell(left)} = {target.spell(right)}'} at coset {obligation.coset}"
