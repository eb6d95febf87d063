"""Paulis on n qubits as integers: bit q is an X on qubit q, bit n + q is a Z, and both together are a Y."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from relcert.algebra.circuits.angles import Angle

Phased = tuple[int, int]  # (bits, k) is i^k X^x Z^z, for the low and the high half of the bits


class Rotation(NamedTuple):
    """exp(-i angle axis/2)."""

    axis: int
    angle: Angle


def ones(mask: int) -> Iterator[int]:
    """The places of the bits that are set, from the highest down."""
    while mask:
        yield (place := mask.bit_length() - 1)
        mask ^= 1 << place


@lru_cache(1 << 16)
def factors(pauli: int) -> tuple[int, ...]:
    """The X's, and then the Z's."""
    return tuple(ones(pauli))[::-1]


def mask_of(places: Iterable[int]) -> int:
    return sum(1 << place for place in set(places))


def subsets(mask: int) -> list[int]:
    found = [0]
    for place in ones(mask):
        found += [subset | 1 << place for subset in found]
    return found


def undone(rotations: list[Rotation]) -> list[Rotation]:
    return [Rotation(axis, angle.times(-1)) for axis, angle in rotations[::-1]]


class Paulis:
    """The arithmetic on some number of qubits."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.x_half = (1 << width) - 1

    def phased(self, pauli: int) -> Phased:
        return pauli, (pauli & pauli >> self.width).bit_count()

    def sign(self, hermitian: Phased) -> int:
        bits, power = hermitian
        return 1 - (power - (bits & bits >> self.width).bit_count()) % 4

    def times(self, left: Phased, right: Phased) -> Phased:
        swaps = (left[0] >> self.width & right[0]).bit_count()
        return left[0] ^ right[0], (left[1] + right[1] + 2 * swaps) & 3

    def product(self, paulis: Sequence[int], chosen: int) -> Phased:
        """Of those at the places in a mask, from the highest down."""
        total = 0, 0
        for place in ones(chosen):
            total = self.times(total, self.phased(paulis[place]))
        return total

    def dual(self, pauli: int) -> int:
        """X and Z exchanged. Paulis anticommute if one shares an odd number of bits with the other's dual."""
        return pauli >> self.width | (pauli & self.x_half) << self.width

    def anticommute(self, first: int, second: int) -> bool:
        return bool((self.dual(first) & second).bit_count() & 1)


class Span:
    """Independent vectors over GF(2), and the coordinates over them of whatever they span."""

    def __init__(self) -> None:
        self.basis: list[int] = []
        self.echelon: dict[int, tuple[int, int]] = {}  # by length: a vector, and its coordinates

    def reduced(self, vector: int) -> tuple[int, int]:
        """What is left of the vector, and the coordinates of what was taken away."""
        taken = 0
        while row := self.echelon.get(vector.bit_length()):
            vector, taken = vector ^ row[0], taken ^ row[1]
        return vector, taken

    def coordinates(self, vector: int) -> int:
        """The vector joins the basis, if it is independent."""
        rest, taken = self.reduced(vector)
        if not rest:
            return taken
        own = 1 << len(self.basis)
        self.basis.append(vector)
        self.echelon[rest.bit_length()] = rest, taken | own
        return own
