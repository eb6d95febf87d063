"""Unitary matrices by their exact columns, and their factorisation into syllables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from operator import add
from random import Random
from typing import NamedTuple

from .unitaries import Monomial, Ring, Syllable, Vector, identity, is_odd

Height = tuple[int, int]


class Column(NamedTuple):
    """vector / (1 + zeta)^exponent, where the vector has an odd entry."""

    exponent: int
    vector: Vector

    @property
    def height(self) -> Height:
        return self.exponent, sum(map(is_odd, self.vector))

    def odd_indices(self) -> list[int]:
        return [index for index, entry in enumerate(self.vector) if is_odd(entry)]


class Product(NamedTuple):
    """A unitary matrix, as a monomial matrix times syllables."""

    monomial: Monomial
    syllables: tuple[Syllable, ...] = ()


def reduced(exponent: int, vector: Vector) -> Column:
    """Cancels 1 + zeta. In y (1 + zeta) = x, each coefficient of y follows from the one before."""
    while not any(map(is_odd, vector)):
        quotients = (
            accumulate(x[1:], lambda y, c: c - y, initial=(x[0] + sum(x[1::2]) - sum(x[2::2])) >> 1)
            for x in vector
        )
        exponent, vector = exponent - 1, tuple(map(tuple, quotients))
    return Column(exponent, vector)


def raised(vector: Vector) -> Vector:
    """The vector times 1 + zeta."""
    return tuple([tuple(map(add, x, (-x[-1], *x))) for x in vector])


def stepped(ring: Ring, syllable: Syllable, column: Column) -> Column:
    """The syllable times the column."""
    exponent, vector = column
    while (image := ring.mixed(syllable, vector)) is None:
        exponent, vector = exponent + 1, raised(vector)
    return reduced(exponent, image)


def applied(ring: Ring, product: Product, column: Column) -> Column:
    for syllable in reversed(product.syllables):
        column = stepped(ring, syllable, column)
    return Column(column.exponent, ring.moved(product.monomial, column.vector))


def unit_column(ring: Ring, size: int, index: int) -> Column:
    return Column(0, tuple((int(r == index), *[0] * (ring.degree - 1)) for r in range(size)))


def generic_column(ring: Ring, size: int) -> Column:
    """One that tells matrices apart, but for a chance that is negligible and would only lose a proof."""
    random = Random(0)
    return reduced(0, tuple(tuple(random.getrandbits(60) for _ in range(ring.degree)) for _ in range(size)))


def multiplied(ring: Ring, size: int, factors: Iterable[Product]) -> Product:
    monomial = identity(size)
    backwards: list[Syllable] = []
    for factor in reversed(list(factors)):
        monomial, passed = ring.all_pushed(factor.syllables, monomial)
        monomial = ring.product(factor.monomial, monomial)
        backwards += reversed(passed)
    return Product(monomial, tuple(backwards[::-1]))


def undone(ring: Ring, size: int, syllable: Syllable) -> Product:
    """The inverse of a syllable."""
    low, high, twist = syllable
    powers = {low: ring.square, high: (ring.square - twist) % ring.order}
    diagonal = Monomial(tuple(range(size)), tuple(powers.get(r, 0) for r in range(size)))
    return Product(diagonal, (Syllable(low, high, 0),))


def inverted(ring: Ring, product: Product) -> Product:
    size = len(product.monomial.sources)
    factors = [undone(ring, size, syllable) for syllable in reversed(product.syllables)]
    return multiplied(ring, size, [*factors, Product(ring.inverse(product.monomial))])


def columns_of(ring: Ring, product: Product) -> list[Column]:
    size = len(product.monomial.sources)
    return [applied(ring, product, unit_column(ring, size, index)) for index in range(size)]


def lowering(ring: Ring, column: Column, low: int, high: int) -> Syllable:
    """The one syllable that makes two odd entries even."""
    for twist in range(ring.degree):
        image = ring.mixed(Syllable(low, high, twist), column.vector)
        if image and not is_odd(image[low]):
            return Syllable(low, high, twist)
    raise ValueError("the entries are not both odd")


def descent(ring: Ring, columns: list[Column], pivot: int) -> Iterator[Syllable]:
    """The syllables that make a unit column integral. The caller applies each, times any monomial."""
    while columns[pivot].exponent:
        yield lowering(ring, columns[pivot], *columns[pivot].odd_indices()[:2])


def monomial_of(ring: Ring, columns: Sequence[Column]) -> Monomial:
    """The unitary matrix with these integral columns."""
    rows = {}
    for source, column in enumerate(columns):
        (row,) = column.odd_indices()
        rows[row] = source, ring.logarithm(column.vector[row])
    return Monomial(*zip(*(rows[row] for row in sorted(rows)), strict=True))


def inverse_of(ring: Ring, columns: Sequence[Column]) -> Product:
    """The inverse of the unitary matrix with these columns."""
    state, backwards = list(columns), []
    for pivot in reversed(range(len(state))):
        for syllable in descent(ring, state, pivot):
            backwards.append(syllable)
            state[: pivot + 1] = [stepped(ring, syllable, column) for column in state[: pivot + 1]]
    return Product(ring.inverse(monomial_of(ring, state)), tuple(backwards[::-1]))
