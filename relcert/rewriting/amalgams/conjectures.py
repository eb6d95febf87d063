"""Short relations among the gates that hold in the model, and so are worth deriving."""

from collections.abc import Iterator

from relcert.algebra.presentations import Word

from .gates import Gates
from .spheres import Spheres

HIGHEST_POWER = 8


def conjectures(gates: Gates) -> Iterator[Word]:
    """Relators that say what a power of a gate is, and what one gate makes of another by conjugation, where
    that takes at most three gates.
    """
    letters, inverses = gates.with_inverses(gates.letters), gates.inverses
    short = Spheres(gates.residues, [((x,), gates.matrices[x]) for x in letters], (len(letters) + 1) ** 2)
    short.grow()
    short.grow()
    for letter in gates.letters:
        for exponent in range(1, HIGHEST_POWER + 1):
            power = (letter,) * exponent
            value = short.find(gates.matrix(power), 1)
            if value is not None and value != power and len(value) <= exponent:
                yield power + inverses.word(value)
                if len(value) < 2:
                    break
        for other in gates.letters:
            conjugate = (letter, other, inverses.letter(letter))
            value = short.find(gates.matrix(conjugate), 1)
            if value is not None:
                yield conjugate + inverses.word(value)
