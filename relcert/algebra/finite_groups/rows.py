"""Exact matrices, as maps of the rows that their products have."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from relcert.budget import Meter, Search
from relcert.errors import Undecided

from ..models import Model

if TYPE_CHECKING:  # FLINT is loaded only for files that have a model
    from ..matrices import Matrix, Row

WORK_PER_TURN = 2_000
LONGEST_ENTRY = 400  # bits; the entries of finitely many matrices stay small


class Rows(Meter):
    """A product of the matrices is the numbers of its rows, so each row meets each matrix only once."""

    def __init__(self, model: Model, matrices: Sequence["Matrix"] | None = None) -> None:
        """The matrices are over the model's field, and by default those of its letters."""
        super().__init__(WORK_PER_TURN)
        self.name = model.name
        self.matrices = model.letter_matrices if matrices is None else matrices
        self.rows = list(model.evaluate(()).rows)
        self.one = tuple(range(model.dimension))
        self._numbers = {self._key(row): number for number, row in enumerate(self.rows)}
        self._moves: list[dict[int, int]] = [{} for _ in self.matrices]

    def _key(self, row: "Row") -> Hashable:
        key = tuple((column, *row[column].to_json()) for column in sorted(row))
        if any(number.bit_length() > LONGEST_ENTRY for entry in key for number in entry):
            raise Undecided(f"the entries of the products in {self.name} grow without end")
        return key

    def move(self, number: int, letter: int) -> int:
        if number not in self._moves[letter]:
            from ..matrices import add_multiple

            total: Row = {}
            for middle, entry in self.rows[number].items():
                add_multiple(total, entry, self.matrices[letter].rows[middle])
            row = {column: entry for column, entry in total.items() if entry}
            self.work += 2 + 2 * len(row)
            self._moves[letter][number] = self._numbers.setdefault(self._key(row), len(self.rows))
            if self._moves[letter][number] == len(self.rows):
                self.rows.append(row)
        return self._moves[letter][number]

    def times(self, element: Sequence[int], word: Sequence[int]) -> tuple[int, ...]:
        self.work += 1 + len(element) * len(word) // 50
        for letter in word:
            element = [self.move(number, letter) for number in element]
        return tuple(element)

    def action(self, most: int) -> Search[list[list[int]] | None]:
        """How each matrix moves the rows, or None if they are over `most`.

        Unless `times` came first, they are numbered as the checker numbers them.
        """
        for done, _ in enumerate(self.rows):  # the list grows
            for letter in range(len(self.matrices)):
                self.move(done, letter)
            if len(self.rows) > most:
                return None
            if self.turn_is_over():
                yield f"multiplying out {self.name}: {done:,} rows"
        return [[moves[number] for number in range(len(self.rows))] for moves in self._moves]
