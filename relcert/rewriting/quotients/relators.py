"""A group's relations as powers that are 1."""

from relcert.algebra.presentations import Presentation, Word
from relcert.certificates.records import Theory

from ..cosets.alphabets import Alphabet

Power = tuple[Word, int]  # a root that is no power itself, and its exponent


def powers_of(presentation: Presentation) -> tuple[list[Power], set[int]]:
    """The relators, cyclically reduced, and the letters of the involutions, whose squares are not among them.

    An involution's inverse is written as itself, and a chain u = v = 1 gives the relators u and v.
    """
    alphabet = Alphabet.of(Theory(presentation))
    powers = [
        (relator.word[: relator.period], len(relator.word) // relator.period) for relator in alphabet.relators
    ]
    return powers, {alias.right[0] for alias in alphabet.aliases.values()}
