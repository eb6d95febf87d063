"""Tits's matrices for a Coxeter group. They are faithful, so they tell all its elements apart."""

from functools import reduce
from math import lcm
from operator import mul

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation

from .diagrams import Diagram

LARGEST_FIELD = 1_250  # the order of its root of unity
LARGEST_RANK = 100
RATIONAL = {0: 4, 2: 0, 3: 1, 4: 2, 6: 3}  # 4 cos(pi / m)^2 by m, with 0 for infinity


def tits_model(presentation: Presentation, diagram: Diagram) -> Model | None:
    """None if it would be too large.

    Two reflections have a product of order m if their entries in the Cartan matrix have the product
    4 cos(pi / m)^2. Making one of the entries -1 keeps the field small.
    """
    if diagram.rank > LARGEST_RANK or lcm(*set(diagram.orders.values()).difference(RATIONAL)) > LARGEST_FIELD:
        return None

    def entry(i: int, j: int) -> Cyclotomic:
        order = diagram.orders.get((min(i, j), max(i, j)), 0)
        if i == j or (i < j and order != 2):
            return Cyclotomic.of(-1 if i == j else 1)
        return Cyclotomic.of(RATIONAL[order]) if order in RATIONAL else zeta(order) + zeta(order) ** -1 + 2

    reflections = []
    for i in range(diagram.rank):
        rows = Matrix.identity(diagram.rank).rows
        rows[i] = {j: entry(i, j) for j in range(diagram.rank)}
        reflections.append(Matrix(rows))
    matrices = (reduce(mul, (reflections[i] for i in image)) for image in diagram.images)
    return Model("Tits", presentation, tuple(matrices))
