"""The table h of the Reidemeister-Schreier theorem, read off from a model of the larger presentation."""

from collections.abc import Sequence

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.errors import Undecided

from .forms import Atoms, Forms
from .residues import Array, Residues
from .shortest import ShortestForms

MAX_INDEX = 32
# How many cosets of F the search for one entry meets: few for every candidate, before many for any.
REACHES = (0, 200, 5_000)
MAX_DETERMINANT_ORDER = 10_000

Entry = tuple[Atoms, int]


class _Cosets:
    """The right cosets of the image, which F and the syllables generate."""

    def __init__(self, forms: Forms, above: Residues, suggested: Sequence[Word]) -> None:
        self.above = above
        self.shortest = ShortestForms(forms.conjugates)
        self.representatives = [above.identity]
        self.suggested = [above.evaluate(word) for word in suggested]
        # The image's determinants are roots of this order, which spares most of the hopeless searches.
        determinants = [above.determinant(matrix) for matrix in forms.conjugates.residues.letters]
        orders = range(1, MAX_DETERMINANT_ORDER)
        self.order = next((n for n in orders if all(pow(d, n, above.prime) == 1 for d in determinants)), 0)

    def locate(self, matrix: Array) -> Search[Entry]:
        """(v, d), where the matrix is v times the representative of coset d. That coset may be new."""
        for candidates in (self.representatives, self.suggested):
            for reach in REACHES:
                for coset, candidate in enumerate(candidates):
                    quotient = self.above.product(matrix, self.above.inverse(candidate))
                    if pow(self.above.determinant(quotient), self.order, self.above.prime) != 1:
                        continue
                    if form := (yield from self.shortest.find(quotient, reach)):
                        return form.atoms, coset if candidates is self.representatives else self._add(
                            candidate
                        )
        return (), self._add(matrix)

    def _add(self, representative: Array) -> int:
        if len(self.representatives) == MAX_INDEX:
            raise Undecided(f"the image of the map seems to have more than {MAX_INDEX} cosets")
        self.representatives.append(representative)
        return len(self.representatives) - 1


def find_moves(forms: Forms, above: Residues, suggested: Sequence[Word]) -> Search[list[list[Entry]]]:
    """For each coset c and letter y, (v, d) with c y = v d, where v has as few syllables as possible.

    A coset's representative is the first of the suggested words that lies in it, if one does.
    """
    cosets, presentation = _Cosets(forms, above, suggested), above.presentation
    rows: list[dict[int, Entry]] = []
    for representative in cosets.representatives:  # the list grows
        rows.append({})
        for letter in presentation.letter_of.values():
            rows[-1][letter] = yield from cosets.locate(above.product(representative, above.letters[letter]))
    for letter in presentation.letter_of.values():
        if len({row[letter][1] for row in rows}) < len(rows):
            raise Undecided("the cosets of the map's image could not be told apart")
        for coset, row in enumerate(rows) if presentation.is_group else ():
            atoms, image = row[letter]
            rows[image][letter ^ 1] = (forms.inverse(atoms), coset)
    return [[row[letter] for letter in range(presentation.letter_count)] for row in rows]
