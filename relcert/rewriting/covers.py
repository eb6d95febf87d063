"""Telling apart words that a model cannot, by a cover of one of its finite actions.

Modulo a small prime the model moves the points of a projective space. A cover has p sheets above each point,
and a letter adds a shift to the sheet as it leaves a point. That the relations hold is linear in the shifts,
so linear algebra over Z/p finds every cover, and among them one in which the two words part.
"""

from collections import Counter, deque
from collections.abc import Iterator
from itertools import product
from typing import Any

from flint import fmpz_poly, nmod_poly

from relcert.algebra.finite_groups.orbits import Orbit
from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Meter, Search

from .goals import Pair

FIELD_PRIMES = (2, 3, 5, 7, 11, 13, 17)
LARGEST_FIELD = 81
WORK_PER_TURN = 20_000

Images = list[list[int]]  # by letter, of each point
Point = tuple[int, ...]
Linear = Any  # a linear form over Z/p, held as the coefficients of a polynomial, which FLINT adds quickly


class ProjectiveSpace:
    """Rows up to scalars, over a finite field that holds the model's root of unity."""

    def __init__(self, model: Model, modulus: Any) -> None:
        prime = modulus.modulus()
        elements = [nmod_poly([*c], prime) for c in product(range(prime), repeat=modulus.degree())]
        numbers = {str(x): number for number, x in enumerate(elements)}
        self.sums = [[numbers[str(x + y)] for y in elements] for x in elements]
        self.products = [[numbers[str(x * y % modulus)] for y in elements] for x in elements]
        self.one, self.dimension = numbers[str(nmod_poly([1], prime))], model.dimension
        self.inverses = {x: row.index(self.one) for x, row in enumerate(self.products) if x}
        self.matrices = [
            [
                [(c, numbers[str(nmod_poly(x[1:], prime) * pow(x[0], -1, prime) % modulus)]) for c, x in row]
                for row in matrix.to_json(model.field_order)
            ]
            for matrix in model.letter_matrices
        ]

    def moved(self, matrix: list[list[tuple[int, int]]], point: Point) -> Point:
        """The zero row, which a singular matrix may give, counts as a point too."""
        image = [0] * self.dimension
        for x, row in zip(point, matrix, strict=True):
            for column, entry in row if x else ():
                image[column] = self.sums[image[column]][self.products[x][entry]]
        scale = self.products[self.inverses.get(next(filter(None, image), 0), 0)]
        return tuple([scale[x] for x in image])

    def orbits(self, max_points: int) -> Search[list[Images]]:
        """Those of the rows (1, x, 0, ...) that are small enough."""
        found, seen = [], set[Any]()
        for x in range(len(self.sums)):
            if (seed := (self.one, x, *[0] * self.dimension)[: self.dimension]) not in seen:
                orbit = Orbit([seed], self.matrices, self.moved)
                while not orbit.is_whole and len(orbit) <= max_points:
                    orbit.grow(1 + WORK_PER_TURN // (4 * self.dimension * len(self.matrices)))
                    yield None
                if not orbit.is_whole:  # the others are seldom much smaller
                    break
                seen.update(orbit.points)
                found.append(orbit.images)
        return found


def projective_spaces(model: Model) -> Iterator[ProjectiveSpace]:
    """Over the model's small residue fields, smallest first."""
    order = model.field_order
    denominators = {x[0] for matrix in model.letter_matrices for row in matrix.to_json(order) for _, x in row}
    primes = [prime for prime in FIELD_PRIMES if all(d % prime for d in denominators)]
    moduli = [nmod_poly(fmpz_poly.cyclotomic(order).coeffs(), prime).factor()[1][0][0] for prime in primes]
    for modulus in sorted(moduli, key=lambda modulus: modulus.modulus() ** modulus.degree()):
        if modulus.modulus() ** modulus.degree() <= LARGEST_FIELD:
            yield ProjectiveSpace(model, modulus)


class Covers:
    """All the covers of a connected action, with a prime number of sheets.

    An edge is a letter at a point. Its shift is a linear form in free variables, subject to `constraints`.
    """

    def __init__(self, presentation: Presentation, images: Images, sheets: int) -> None:
        self.presentation, self.images, self.sheets = presentation, images, sheets
        self.degree = len(images[0])
        self.zero = nmod_poly([], sheets)
        self.shifts: dict[int, Linear] = {}
        self.variables = 0
        self.constraints: dict[int, Linear] = {}  # by their last variable, whose coefficient is 1

    def loop(self, point: int, left: Word, right: Word) -> dict[int, int] | None:
        """How much more often the left word takes each edge. None if the two end at different points."""
        counts, ends = Counter[int](), set()
        for word, sign in ((left, 1), (right, -1)):
            end = point
            for letter in word:
                counts[letter * self.degree + end] += sign
                end = self.images[letter][end]
            ends.add(end)
        return (
            {edge: k % self.sheets for edge, k in counts.items() if k % self.sheets}
            if len(ends) == 1
            else None
        )

    def solve(self) -> Search[bool]:
        """Whether the relations hold of the action. Those with one unknown edge give it, and others wait."""
        loops, meter, progress = [], Meter(WORK_PER_TURN), "solving for the covers of an action"
        for (_, left, right), point in product(self.presentation.axioms, range(self.degree)):
            if (loop := self.loop(point, left, right)) is None:
                return False
            loops.append(loop)
            if meter.turn_is_over(4 + len(left) + len(right)):
                yield progress
        loops.sort(key=len)
        edges = range(len(self.images) * self.degree)
        users: list[list[int]] = [[] for _ in edges]
        for number, loop in enumerate(loops):
            for edge in loop:
                users[edge].append(number)
        unknown = [*map(len, loops)]
        ready = deque(number for number, count in enumerate(unknown) if count == 1)

        def assign(edge: int, shift: Linear) -> None:
            self.shifts[edge] = shift
            for number in users[edge]:
                unknown[number] -= 1
                if unknown[number] == 1:
                    ready.append(number)

        for edge in self._tree():
            assign(edge, self.zero)
        undecided = (edge for edge in sorted(edges, key=lambda e: e % self.degree) if edge not in self.shifts)
        while ready or len(self.shifts) < len(edges):
            if not ready:
                assign(next(undecided), nmod_poly([0] * self.variables + [1], self.sheets))
                self.variables += 1
                continue
            loop = loops[ready.popleft()]
            for edge in [edge for edge in loop if edge not in self.shifts]:
                assign(edge, self._total(loop) * pow(-loop[edge], -1, self.sheets))
            if meter.turn_is_over(4 + len(loop)):
                yield progress
        for loop in loops:
            if rest := self._reduced(self._total(loop)):
                self.constraints[rest.degree()] = rest * pow(int(rest[rest.degree()]), -1, self.sheets)
            if meter.turn_is_over(len(loop) + len(self.constraints) // 4):
                yield progress
        return True

    def _tree(self) -> list[int]:
        """Edges that reach each point once. Renumbering the sheets above each point makes their shifts 0."""
        orbit = Orbit([0], self.images, list.__getitem__)
        orbit.close(self.degree)
        return [letter * self.degree + orbit.points[k] for k, letter in filter(None, orbit.origins)]

    def _total(self, loop: dict[int, int]) -> Linear:
        """Of the edges that are known."""
        total = self.zero
        for edge, count in loop.items():
            if shift := self.shifts.get(edge):
                total = total + (shift if count == 1 else shift * count)
        return total

    def _reduced(self, form: Linear) -> Linear:
        while (last := form.degree()) in self.constraints:
            form = form - self.constraints[last] * form[last]
        return form

    def parting(self, pair: Pair) -> tuple[Images, int] | None:
        """An action of a cover, and a point from which the words lead to different points."""
        for point in range(self.degree):
            loop = self.loop(point, *pair)
            if loop is None:
                return self.images, point
            if rest := self._reduced(self._total(loop)):
                return self._cover(rest.degree()), point * self.sheets
        return None

    def _cover(self, variable: int) -> Images:
        """The one in which this free variable is 1, and the other free ones are 0."""
        backwards, last = (
            nmod_poly([], self.sheets),
            self.variables - 1,
        )  # so that a product holds a form's value
        backwards[last - variable] = 1
        for pivot in sorted(self.constraints):
            backwards[last - pivot] = -(self.constraints[pivot] * backwards)[last]
        shifts = [int((self.shifts[edge] * backwards)[last]) for edge in range(len(self.shifts))]
        sheets, degree = self.sheets, self.degree
        return [
            [
                row[p] * sheets + (k + shifts[letter * degree + p]) % sheets
                for p in range(degree)
                for k in range(sheets)
            ]
            for letter, row in enumerate(self.images)
        ]
