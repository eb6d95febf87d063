"""The simple modules of a quantum group at the root of unity of a level, with exact entries.

With q = exp(-pi i / (m (level + dual Coxeter number))), where m is the ratio of squared root lengths, E_i
acts on a tensor product as E_i x 1 + K_i x E_i. Its adjoint F_i acts likewise, and is Lusztig's
F_i K_i / q_i.
"""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from math import gcd
from typing import Any

from flint import fmpq_poly

from relcert.algebra.cyclotomic import Cyclotomic, modulus
from relcert.algebra.root_systems import RootSystem, Weight, moved

Number = Any  # a FLINT polynomial in zeta, which is 1 / q
Vector = dict[Any, Number]  # by basis vector, or in a tensor product by pair; without zeros

ONE = fmpq_poly([1])


class Scalars:
    """Arithmetic in Q(q). Sums of products are reduced once, at the end."""

    def __init__(self, order: int) -> None:
        self.order, self.modulus = order, modulus(order)
        self._powers = [fmpq_poly([0] * n + [1]) % self.modulus for n in range(order)]

    def q(self, exponent: int) -> Number:
        return self._powers[-exponent % self.order]

    def inverse(self, x: Number) -> Number:
        return Cyclotomic(self.order, x).inverse().polynomial

    def roughness(self, x: Number) -> int:
        """The part of x's norm to the rationals that is prime to the order."""
        norm = x.resultant(self.modulus)
        size = abs(int(norm.p * norm.q)) or 1
        while (common := gcd(size, self.order)) > 1:
            size //= common
        return size

    def collected(self, terms: Iterable[tuple[Hashable, Number]]) -> Vector:
        totals: Vector = {}
        for key, x in terms:
            totals[key] = totals[key] + x if key in totals else x
        return {key: y for key, x in totals.items() if (y := x % self.modulus)}

    def combination(self, parts: Iterable[tuple[Number, Vector]]) -> Vector:
        return self.collected((key, c * x) for c, vector in parts for key, x in vector.items())

    def dot(self, left: Vector, right: Vector) -> Number:
        return sum((x * right[key] for key, x in left.items() if key in right), fmpq_poly()) % self.modulus

    def orthogonalised(
        self, vectors: Iterable[Vector], dual: Callable[[Vector], Vector], found: list[tuple[Vector, Vector]]
    ) -> list[tuple[Vector, Vector]]:
        """Gram and Schmidt's additions to some orthogonal vectors, leaving out those of length 0.

        `dual` gives the covector of a vector. Each comes with the covector that reads off its coordinate.
        """
        known = found.copy()
        for vector in vectors:
            rest = self.combination([(ONE, vector), *((-self.dot(vector, read), u) for u, read in known)])
            if norm := self.dot(rest, covector := dual(rest)):
                known.append((rest, self.combination([(self.inverse(norm), covector)])))
        return known[len(found) :]


class Module:
    """Orthogonal weight vectors, the highest first. Each is F_i of a parent, less earlier ones."""

    def __init__(self, roots: RootSystem, scalars: Scalars, highest: Weight) -> None:
        self.roots, self.scalars, self.highest = roots, scalars, highest
        self.weights, self.norms, self.reciprocals = [highest], [ONE], [ONE]
        self.spaces = {highest: [0]}
        self.up: list[dict[int, Vector]] = [{0: {}} for _ in highest]  # by i: the images under E_i
        self.down: list[dict[int, Vector]] = [{} for _ in highest]
        self._parents = [(0, 0)]
        layer = [highest]
        while layer:
            lower = dict.fromkeys(moved(weight, -1, root) for weight in layer for root in roots.simple_roots)
            layer = [weight for weight in lower if self._add_space(weight)]

    def _add_space(self, weight: Weight) -> bool:
        scalars, space = self.scalars, list[int]()
        for i, root in enumerate(self.roots.simple_roots):
            for x in self.spaces.get(moved(weight, 1, root), ()):
                earlier = ((y, self.up[i][y][x]) for y in space if x in self.up[i][y])
                known = scalars.collected((y, c * self.norms[x] * self.reciprocals[y]) for y, c in earlier)
                self.down[i][x] = known
                images = [self._raised(j, i, x, known) for j in range(self.roots.rank)]
                if any(images):  # in a simple module, only the highest vector is killed by every E_j
                    space.append(new := len(self.weights))
                    known[new] = ONE
                    self.weights.append(weight)
                    self.norms.append(images[i][x] * self.norms[x] % scalars.modulus)
                    self.reciprocals.append(scalars.inverse(self.norms[new]))
                    self._parents.append((i, x))
                    for up, image in zip(self.up, images, strict=True):
                        up[new] = image
        self.spaces[weight] = space
        return bool(space)

    def _raised(self, j: int, i: int, x: int, known: Vector) -> Vector:
        """E_j (F_i x - known)."""
        q, length = self.scalars.q, self.roots.lengths[i]
        twist = q(-length * self.roots.simple_roots[j][i])
        parts = [(twist * c, self.down[i].get(y, {})) for y, c in self.up[j][x].items()]
        if i == j:
            n = self.weights[x][i]  # (K_i^2 - 1) / (q_i^2 - 1)
            powers = [q(2 * length * k) for k in range(n)] + [-q(2 * length * k) for k in range(n, 0)]
            parts += [(power, {x: ONE}) for power in powers]
        return self.scalars.combination([*parts, *((-c, self.up[j][y]) for y, c in known.items())])

    def k(self, i: int, x: int) -> Number:
        """The eigenvalue of K_i."""
        return self.scalars.q(self.roots.lengths[i] * self.weights[x][i])

    def moved(self, operator: dict[int, Vector], vector: Vector, scale: Number = ONE) -> Vector:
        return self.scalars.combination((scale * c, operator.get(x, {})) for x, c in vector.items())

    def dual(self, vector: Vector) -> Vector:
        return self.scalars.collected((x, c * self.norms[x]) for x, c in vector.items())

    def extension(self, top: Vector, step: Callable[[int, int, Vector], Vector]) -> Callable[[int], Vector]:
        """The linear map that takes the highest vector to `top`, and F_i x to step(i, x, the image of x)."""

        @cache
        def image(y: int) -> Vector:
            if not y:
                return top
            i, x = self._parents[y]
            earlier = ((-c, image(z)) for z, c in self.down[i][x].items() if z != y)
            return self.scalars.combination([(ONE, step(i, x, image(x))), *earlier])

        return image


class Embedding:
    """A vertex: a module inside the tensor product of two, given by the image of its highest vector."""

    def __init__(self, product: "TensorProduct", inner: Module, vector: Vector, reader: Vector) -> None:
        scalars, (first, second) = product.scalars, product.factors
        self.vector, self.norm = vector, scalars.dot(vector, product.dual(vector))
        self.reader = reader  # of this vertex's coordinate in a highest vector, from that vector's head
        self.image = inner.extension(vector, lambda i, _, image: product.lowered(i, image))
        # The head of a tensor is its part along the first factor's highest vector.
        self.head = inner.extension(
            {y: c for (x, y), c in vector.items() if not x},
            lambda i, _, head: second.moved(second.down[i], head, first.k(i, 0)),
        )


class TensorProduct:
    def __init__(self, first: Module, second: Module) -> None:
        self.factors, self.scalars = (first, second), first.scalars

    def dual(self, tensor: Vector) -> Vector:
        first, second = (factor.norms for factor in self.factors)
        return self.scalars.collected(((x, y), c * first[x] * second[y]) for (x, y), c in tensor.items())

    def lowered(self, i: int, tensor: Vector) -> Vector:
        first, second = self.factors
        terms = []
        for (x, y), c in tensor.items():
            terms += [((z, y), c * k) for z, k in first.down[i].get(x, {}).items()]
            terms += [((x, z), c * first.k(i, x) * k) for z, k in second.down[i].get(y, {}).items()]
        return self.scalars.collected(terms)

    def embeddings(self, inner: Module) -> list[Embedding]:
        """An orthogonal basis, modulo the embeddings of length 0, which the fusion rules leave out."""
        heads = self._heads(inner.highest)
        vectors = [self._highest_vector(head) for head, _ in heads]
        scalars, found = self.scalars, []
        # With multiplicities, the primes in the first vector's norm get into the symbols' denominators.
        ordered = sorted(vectors, key=lambda u: scalars.roughness(scalars.dot(u, self.dual(u))))
        for vector, read in scalars.orthogonalised(ordered, self.dual, []):
            parts = zip(vectors, heads, strict=True)
            reader = scalars.combination((scalars.dot(u, read), read_head) for u, (_, read_head) in parts)
            found.append(Embedding(self, inner, vector, reader))
        return found

    def _heads(self, weight: Weight) -> list[tuple[Vector, Vector]]:
        """The head of a highest vector is any vector that E_i^(n + 1) kills, where n is the first's label."""
        first, second = self.factors
        own, forbidden = moved(weight, -1, first.highest), []
        for i, (n, root) in enumerate(zip(first.highest, first.roots.simple_roots, strict=True)):
            for x in second.spaces.get(moved(own, n + 1, root), ()):
                vector = {x: ONE}
                for _ in range(n + 1):
                    vector = second.moved(second.down[i], vector)
                forbidden.append(vector)
        orthogonalised = self.scalars.orthogonalised
        basis = [{x: ONE} for x in second.spaces[own]]
        return orthogonalised(basis, second.dual, orthogonalised(forbidden, second.dual, []))

    def _highest_vector(self, head: Vector) -> Vector:
        """E_i kills it, so its part along F_i x is -K_i E_i of its part along x."""
        first, second = self.factors
        part = first.extension(head, lambda i, x, above: second.moved(second.up[i], above, -first.k(i, x)))
        terms = ((x, part(x), reciprocal) for x, reciprocal in enumerate(first.reciprocals))
        return self.scalars.collected(
            ((x, y), c * scale) for x, vector, scale in terms for y, c in vector.items()
        )
