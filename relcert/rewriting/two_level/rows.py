"""Exact rows of unitary matrices over Z[1/2, i], and Bian's Algorithm 4.2.9."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from relcert.budget import Search
from relcert.errors import Undecided

from .gates import Gate, mixer, phase, swap

LONGEST_NORMAL_WORD = 1_000_000
SYLLABLES_PER_TURN = 2_000


class Entry(NamedTuple):
    """(real + imaginary i) / (1 + i)^height. The numerator is odd, that is, no multiple of 1 + i."""

    real: int
    imaginary: int
    height: int


Row = list[Entry]

ZERO = Entry(0, 0, -1)  # below every other entry of a unit vector
ONE = Entry(1, 0, 0)


def reduced(real: int, imaginary: int, height: int) -> Entry:
    if not (real or imaginary):
        return ZERO
    while not (real + imaginary) & 1:
        real, imaginary, height = (real + imaginary) >> 1, (imaginary - real) >> 1, height - 1
    return Entry(real, imaginary, height)


def dyadic(real: int, imaginary: int, exponent: int) -> Entry:
    """(real + imaginary i) / 2^exponent."""
    return turned(reduced(real, imaginary, 2 * exponent), exponent)


def turned(entry: Entry, power: int) -> Entry:
    """The entry times i^power."""
    real, imaginary, height = entry
    if power & 1:
        real, imaginary = -imaginary, real
    return Entry(-real, -imaginary, height) if power & 2 else Entry(real, imaginary, height)


def residue(entry: Entry) -> int:
    """The e for which the numerator is i^e modulo (1 + i)^3."""
    return entry.imaginary % 2 + (2 if (entry.real + entry.imaginary) % 4 == 3 else 0)


def _numerator(entry: Entry, height: int) -> tuple[int, int]:
    """Over (1 + i)^height, by (1 + i)^2 = 2i."""
    twos, odd = divmod(height - entry.height, 2)
    real, imaginary, _ = turned(entry, twos)
    real, imaginary = real << twos, imaginary << twos
    return (real - imaginary, real + imaginary) if odd else (real, imaginary)


def multiply(row: Row, gate: Gate) -> None:
    """Replaces the row by row * gate."""
    kind, j, k, power = gate
    if kind == "i":
        row[j] = turned(row[j], power)
    elif kind == "X":
        row[j], row[k] = row[k], row[j]
    elif (height := max(row[j].height, row[k].height)) >= 0:
        (a, b), (c, d) = _numerator(row[j], height), _numerator(turned(row[k], -power), height)
        row[j], row[k] = reduced(a + c, b + d, height + 1), turned(reduced(a - c, b - d, height + 1), power)


def unit_row(size: int, index: int) -> Row:
    return [ONE if column == index else ZERO for column in range(size)]


def matrix_of(size: int, gates: Iterable[Gate]) -> list[Row]:
    rows = [unit_row(size, index) for index in range(size)]
    for gate in gates:
        for row in rows:
            multiply(row, gate)
    return rows


def odd_indices(row: Row) -> list[int]:
    """Where the entries of greatest height are. A row's level is that height, and then their number."""
    top = max(entry.height for entry in row)
    return [index for index, entry in enumerate(row) if entry.height == top]


def syllables(matrix: list[Row]) -> Iterator[list[Gate]]:
    """The syllables of a unitary matrix's normal form, from right to left, in the generators.

    This is the algorithm on the inverse matrix, whose columns are the conjugates of these rows.
    """
    rows = [row.copy() for row in matrix]
    for pivot in reversed(range(len(rows))):
        row = rows[pivot]
        while row[pivot] != ONE:
            j, *others = odd_indices(row)
            if others:
                k = others[0]
                twist = (residue(row[j]) - residue(row[k])) % 2
                yield [mixer(j, k)] * 7 + [phase(k)] * twist
                undoing = [phase(k, -1)] * twist + [mixer(j, k)]
            else:
                power, moves = residue(row[j]), [swap(j, pivot)] * (j != pivot)
                yield moves + [phase(j)] * power
                undoing = [phase(j, -1)] * power + moves
            for gate in undoing:
                for unfinished in rows[: pivot + 1]:
                    multiply(unfinished, gate)


def normal_word(matrix: list[Row]) -> Search[list[Gate]]:
    """The generators of the normal word that has this unitary matrix."""
    backwards: list[Gate] = []
    for count, syllable in enumerate(syllables(matrix), 1):
        backwards += reversed(syllable)
        if len(backwards) > LONGEST_NORMAL_WORD:
            raise Undecided(f"the normal word is longer than the limit of {LONGEST_NORMAL_WORD:,} letters")
        if count % SYLLABLES_PER_TURN == 0:
            yield f"synthesising, after {count:,} syllables"
    return backwards[::-1]
