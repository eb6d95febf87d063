"""The table h of the Reidemeister-Schreier theorem, and how to find one."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from relcert.algebra.presentations import Map, Word
from relcert.budget import Search
from relcert.errors import Undecided

# h(c, y) = (v, d) says that c y = f(v) d. The word v is the source's, and may hold defined letters.
Move = tuple[Word, int]
# Writes a word of the target as f(v) times one of some representatives, if it can.
Locate = Callable[[Word, Sequence[Word]], Search[Move | None]]


class Transducer(NamedTuple):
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


def find_table(
    mapping: Map,
    locate: Locate,
    cosets: Sequence[Word],
    admits: Callable[[Word], bool],
    most: int,
    suggested: Sequence[Word] = (),
) -> Search[Transducer]:
    """A c y that is not located starts a new coset if it is admitted, and otherwise has no move.

    A new coset's representative is one of the suggested words, if one lies in it.
    """
    representatives, moves = list(dict.fromkeys([(), *cosets])), list[list[Move | None]]()
    for representative in representatives:  # the list grows
        moves.append([])
        for letter in range(mapping.target.letter_count):
            word = (*representative, letter)
            move = yield from locate(word, representatives)
            if move is None and admits(word):
                if len(representatives) >= most:
                    raise Undecided(f"the image of the map seems to have more than {most} cosets")
                found = (yield from locate(word, suggested)) if suggested else None
                move = (found[0] if found else (), len(representatives))
                representatives.append(suggested[found[1]] if found else word)
            moves[-1].append(move)
    return Transducer(mapping, moves)
