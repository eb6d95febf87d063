"""The Reidemeister-Schreier table of a map, read off from a model of its target."""

from collections.abc import Sequence
from functools import cache

from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.presentations import Map, Word
from relcert.budget import Search
from relcert.errors import Undecided

from ..subgroups.tables import Move, Transducer, find_table
from . import Rewriter

MAX_INDEX = 32
MAX_DETERMINANT_ORDER = 10_000


def table_by_model(
    rewriter: Rewriter, mapping: Map, above: Residues, cosets: Sequence[Word] = (), fixed: bool = False
) -> Search[Transducer]:
    """Each entry has as few edges as possible. Unless the cosets are `fixed`, they are only suggestions."""
    # The image's determinants are roots of this order, which spares most of the hopeless searches.
    determinants = [above.determinant(above.evaluate(image)) for image in mapping.images]
    orders = range(1, MAX_DETERMINANT_ORDER)
    order = next((n for n in orders if all(pow(d, n, above.prime) == 1 for d in determinants)), 0)
    undoing = cache(lambda word: above.inverse(above.evaluate(word)))

    def locate(word: Word, representatives: Sequence[Word]) -> Search[Move | None]:
        quotients = (above.product(above.evaluate(word), undoing(other)) for other in representatives)
        likely = [
            (k, m) for k, m in enumerate(quotients) if pow(above.determinant(m), order, above.prime) == 1
        ]
        for effort in range(rewriter.efforts):
            for coset, quotient in likely:
                if (found := (yield from rewriter.word_for(quotient, effort))) is not None:
                    return found, coset
        return None

    def admits(word: Word) -> bool:
        if fixed:
            raise Undecided(
                f"no coset was found for {mapping.target.spell(word)}: it must be a representative "
                "times elements of the largest finite subgroup around at most one of another"
            )
        return True

    return find_table(mapping, locate, cosets if fixed else (), admits, MAX_INDEX, cosets)
