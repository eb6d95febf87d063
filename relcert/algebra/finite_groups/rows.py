"""Exact matrices, as maps of the rows that their products have."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from relcert.budget import Meter, Search
from relcert.errors import Undecided

from ..models import Model

if TYPE_CHECKING:  # FLINT is loaded only for files that have a model
    from ..matrices import Matrix

WORK_PER_TURN = 2_000
LONGEST_ENTRY = 400  # bits, beyond a few times those given; the entries of finitely many matrices stay small

Row = tuple[tuple[int, int], ...]  # the columns of its entries other than 0, each with one of `Numbers`


class Rows(Meter):
    """A product of the matrices is the numbers of its rows, so each row meets each matrix only once."""

    def __init__(
        self, model: Model, matrices: Sequence["Matrix"] | None = None, longest_entry: float = LONGEST_ENTRY
    ) -> None:
        """The matrices lie in the model's field, and are by default those of its letters."""
        from ..numbers import ONE, Numbers

        super().__init__(WORK_PER_TURN)
        self.name, self._numbers = model.name, Numbers(model.field_order)
        self.matrices = [
            [[(column, self._numbers.of(entry)) for column, entry in row.items()] for row in matrix.rows]
            for matrix in (model.letter_matrices if matrices is None else matrices)
        ]
        given = range(len(self._numbers.values))
        self._longest = longest_entry + 4 * max(map(self._numbers.height, given)).bit_length()
        self._small = set(given)
        self.rows: list[Row] = [((column, ONE),) for column in range(model.dimension)]
        self.one = tuple(range(model.dimension))
        self._positions = {row: number for number, row in enumerate(self.rows)}
        self._moves: list[dict[int, int]] = [{} for _ in self.matrices]

    def _product(self, row: Row, letter: int) -> Row:
        add, multiply, total = self._numbers.add, self._numbers.multiply, dict[int, int]()
        for middle, x in row:
            for column, y in self.matrices[letter][middle]:
                total[column] = add(total.get(column, 0), multiply(x, y))
        for x in set(total.values()) - self._small:
            if self._numbers.height(x).bit_length() > self._longest:
                raise Undecided(f"the entries of the products in {self.name} grow without end")
            self._small.add(x)
        return tuple(sorted(entry for entry in total.items() if entry[1]))

    def move(self, number: int, letter: int) -> int:
        if number not in self._moves[letter]:
            row = self._product(self.rows[number], letter)
            self.work += 2 + 2 * len(row)
            self._moves[letter][number] = self._positions.setdefault(row, len(self.rows))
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
