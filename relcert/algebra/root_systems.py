"""Root systems of the simple Lie algebras, in Bourbaki's numbering. Weights are tuples of Dynkin labels."""

from fractions import Fraction
from math import prod
from operator import mul

from flint import fmpz_mat

from relcert.errors import InputError

LARGEST_RANK = 60

Weight = tuple[int, ...]

_RANKS = {
    "A": (1, None),
    "B": (2, None),
    "C": (2, None),
    "D": (3, None),
    "E": (6, 8),
    "F": (4, 4),
    "G": (2, 2),
}


def _diagram(letter: str, n: int) -> tuple[list[tuple[int, int]], list[int]]:
    """The edges of the Dynkin diagram, and each simple root's squared length over the shortest's."""
    least, most = _RANKS.get(letter, (1, 0))
    if n < least or (most is not None and n > most):
        hint = "the types are A1.., B2.., C2.., D3.., E6, E7, E8, F4 and G2"
        raise InputError(f"there is no simple Lie algebra {letter}{n}", hint=hint)
    if n > LARGEST_RANK:
        raise InputError(f"the rank {n} is above the limit of {LARGEST_RANK}")
    edges = [(i, i + 1) for i in range(n - 1)]
    if letter == "D":
        edges[-1] = (n - 3, n - 1)
    if letter == "E":
        edges[:2] = [(0, 2), (1, 3)]
    lengths = {"B": [2] * (n - 1) + [1], "C": [1] * (n - 1) + [2], "F": [2, 2, 1, 1], "G": [1, 3]}
    return edges, lengths.get(letter, [1] * n)


def moved(weight: Weight, times: int, root: Weight) -> Weight:
    return tuple(x + times * y for x, y in zip(weight, root, strict=True))


class RootSystem:
    def __init__(self, letter: str, rank: int) -> None:
        edges, lengths = _diagram(letter, rank)
        cartan = [[2 * (i == j) for j in range(rank)] for i in range(rank)]
        for i, j in edges + [edge[::-1] for edge in edges]:
            cartan[i][j] = -max(1, lengths[i] // lengths[j])
        self.rank = rank
        self.simple_roots = [tuple(row) for row in cartan]
        inverse, determinant = fmpz_mat(cartan).inv().numer_denom()
        self._index = int(determinant)
        self._inverse_columns = [[int(x) for x in column] for column in inverse.transpose().tolist()]
        self.lengths = lengths  # of the simple roots, squared and over the shortest's
        self.scale = self._index * max(lengths)  # `form` over this makes long roots have squared length 2
        self.rho = (1,) * rank
        self.positive_roots = self._positive_roots()
        self.highest_root = max(self.positive_roots, key=lambda root: sum(self._coordinates(root)))
        mirrors = [*self.simple_roots, tuple(-label for label in self.highest_root)]
        self.affine_roots = [(root, self.form(root, root)) for root in mirrors]  # with their squared lengths
        self.comarks = [x // self.scale for x in self._covector(self.highest_root)]
        self.dual_coxeter_number = 1 + sum(self.comarks)
        self.dimension = rank + 2 * len(self.positive_roots)
        self._multiplicities: dict[tuple[Weight, Weight], int] = {}

    def _positive_roots(self) -> list[Weight]:
        roots, seen = list(self.simple_roots), set(self.simple_roots)
        for root in roots:
            for label, simple in zip(root, self.simple_roots, strict=True):
                if label < 0 and (higher := moved(root, -label, simple)) not in seen:
                    seen.add(higher)
                    roots.append(higher)
        return roots

    def _coordinates(self, weight: Weight) -> list[int]:
        """In the simple roots, times a common denominator."""
        return [sum(map(mul, weight, column)) for column in self._inverse_columns]

    def _covector(self, weight: Weight) -> list[int]:
        return list(map(mul, self._coordinates(weight), self.lengths))

    def form(self, left: Weight, right: Weight) -> int:
        return sum(map(mul, self._covector(left), right))

    def level(self, weight: Weight) -> int:
        return sum(map(mul, weight, self.comarks))

    def casimir(self, weight: Weight) -> Fraction:
        return Fraction(self.form(weight, moved(weight, 2, self.rho)), self.scale)

    def weyl_dimension(self, highest: Weight) -> int:
        shifted = moved(highest, 1, self.rho)
        return int(prod(Fraction(self.form(shifted, x), self.form(self.rho, x)) for x in self.positive_roots))

    def dominant(self, weight: Weight) -> Weight:
        while (least := min(weight)) < 0:
            weight = moved(weight, -least, self.simple_roots[weight.index(least)])
        return weight

    def multiplicity(self, highest: Weight, weight: Weight) -> int:
        """Of a weight in an irreducible representation, by Freudenthal's formula."""
        key = highest, self.dominant(weight)
        if key not in self._multiplicities:
            self._multiplicities[key] = self._freudenthal(*key)
        return self._multiplicities[key]

    def _freudenthal(self, highest: Weight, weight: Weight) -> int:
        if any(x < 0 or x % self._index for x in self._coordinates(moved(highest, -1, weight))):
            return 0
        if weight == highest:
            return 1
        total = 0
        for root in self.positive_roots:
            above = moved(weight, 1, root)
            while count := self.multiplicity(highest, above):
                total += count * self.form(above, root)
                above = moved(above, 1, root)
        return int(Fraction(2 * total, self.scale) / (self.casimir(highest) - self.casimir(weight)))
