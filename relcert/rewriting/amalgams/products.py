"""Products with one element from each of several factors, in a finite matrix group."""

from collections.abc import Sequence
from itertools import islice, pairwise
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relcert.algebra.presentations import Subgroup, Word
from relcert.errors import Undecided

from ..cosets.stabilisers import StabiliserChain
from ..syllables.finite_groups import vector_orbit
from ..syllables.residues import Array, Residues
from .spheres import Spheres

MOST_PRODUCTS = 500_000

Factor = Subgroup | tuple[Word, ...]
Points = NDArray[Any]  # numbers of vectors
Choices = tuple[list[Word], Array]  # a factor's elements, and their matrices


def words_of(factor: Factor) -> tuple[Word, ...]:
    return factor.generators if isinstance(factor, Subgroup) else factor


def _elements(residues: Residues, subgroup: Subgroup, start: int) -> Choices:
    """Of what the generators from `start` on generate, shortest first."""
    generators = [(word, residues.evaluate(word)) for word in subgroup.generators[start:]]
    spheres = Spheres(residues, generators, MOST_PRODUCTS)
    while spheres.grow():
        pass
    if not spheres.is_whole:
        raise Undecided(f"{subgroup.name} is too large to be a factor; give it as several")
    return list(spheres.words.values()), np.concatenate([matrices for _, matrices, _ in spheres.spheres])


def _choices(residues: Residues, factor: Factor) -> list[Choices]:
    """A subgroup counts as several sets: the left cosets that each generator adds to those after it."""
    if not isinstance(factor, Subgroup):
        return [(list(factor), np.stack([residues.evaluate(word) for word in factor]))]
    chain, sets = [_elements(residues, factor, start) for start in range(len(factor.generators) + 1)], []
    for (words, matrices), (_, smaller) in pairwise(chain):
        covered, places = set[bytes](), []
        for place, matrix in enumerate(matrices):
            if matrix.tobytes() not in covered:
                covered.update(product.tobytes() for product in residues.product(matrix, smaller))
                places.append(place)
        sets.append(([words[place] for place in places], matrices[places]))
    return sets


def _products(residues: Residues, factors: Sequence[Array], start: Array) -> Array:
    """Each product times `start`, with the last factor's choice varying fastest."""
    if prod(map(len, factors)) > MOST_PRODUCTS:
        raise Undecided(f"this takes a table of more than {MOST_PRODUCTS:,} products")
    products = start[None]
    for matrices in reversed(factors):
        products = residues.product(matrices[:, None], products[None]).reshape(-1, *start.shape)
    return products


def factorise(residues: Residues, factors: Sequence[Factor], matrix: Array) -> list[Word] | None:
    """An element of each factor, with this product. The halves meet at a probe vector's image."""
    parts = [_choices(residues, factor) for factor in factors]
    choices = [some for part in parts for some in part]
    sizes = [len(words) for words, _ in choices]
    cut = min(range(len(sizes) + 1), key=lambda k: max(prod(sizes[:k]), prod(sizes[k:])))
    probe = np.random.default_rng(0).integers(residues.prime, size=(residues.dimension, 1))
    rights = _products(residues, [matrices for _, matrices in choices[cut:]], probe)
    undoing = [
        np.stack([residues.inverse(each) for each in matrices]) for _, matrices in reversed(choices[:cut])
    ]
    numbers = {image.tobytes(): number for number, image in enumerate(rights)}
    for number, image in enumerate(_products(residues, undoing, residues.product(matrix, probe))):
        if (other := numbers.get(image.tobytes())) is not None:
            places = [*_digits(number, sizes[:cut][::-1])[::-1], *_digits(other, sizes[cut:])]
            chosen = (words[place] for (words, _), place in zip(choices, places, strict=True))
            return [tuple(x for word in islice(chosen, len(part)) for x in word) for part in parts]
    return None


def _digits(number: int, sizes: Sequence[int]) -> list[int]:
    return [number // prod(sizes[k + 1 :]) % size for k, size in enumerate(sizes)]


def is_factorisation(residues: Residues, factors: Sequence[Factor], order: int) -> bool:
    """Whether there are `order` products, all different, of factors that lie in a group of that order."""
    words = [word for factor in factors for word in words_of(factor)]
    vectors = vector_orbit(residues, [residues.evaluate(word) for word in words])
    if vectors is None:
        raise Undecided("the factors move the unit vectors to too many others")
    images = dict(
        zip(words, np.array(vectors.images, np.int32).reshape(len(words), len(vectors.points)), strict=True)
    )
    identity = np.arange(len(vectors.points), dtype=np.int32)

    def transversals(some: Sequence[Word]) -> list[tuple[Points, Points]]:
        chain = StabiliserChain([images[word] for word in some], len(identity))
        for _ in chain.grow():
            pass
        return [_transversal(chain, level) for level in range(len(chain.points))]

    sets: list[list[Points]] = [
        [routes for _, routes in transversals(factor.generators)]
        if isinstance(factor, Subgroup)
        else [np.stack([images[word] for word in factor])]
        for factor in factors
    ]
    if prod(len(some) for factor in sets for some in factor) != order:
        return False
    done, block = transversals([]), list[Points]()
    for taken in range(1, len(factors) + 1):
        block = sets[-taken] + block
        group = transversals([word for factor in factors[-taken:] for word in words_of(factor)])
        if prod(len(orbit) for orbit, _ in group) == prod(len(orbit) for orbit, _ in done) * prod(
            map(len, block)
        ):
            if not _in_different_cosets(block, done, identity):
                return False
            done, block = group, []
    return not block


def _transversal(chain: StabiliserChain, level: int) -> tuple[Points, Points]:
    """The level's orbit, and for each of its points a permutation that takes the level's own point there."""
    routes = {chain.points[level]: chain.identity}
    orbit = list(routes)
    for point in orbit:
        for mover in (chain.elements[k] for some in chain.strong[level:] for k in some):
            if (image := int(mover[point])) not in routes:
                routes[image] = mover[routes[point]]
                orbit.append(image)
    return np.array(orbit), np.stack(list(routes.values()))


def _in_different_cosets(block: list[Points], group: list[tuple[Points, Points]], identity: Points) -> bool:
    if prod(map(len, block)) > MOST_PRODUCTS:
        raise Undecided(
            f"over {MOST_PRODUCTS:,} products lie between two subgroups that the last factors make up"
        )
    products = identity[None]
    for some in reversed(block):
        products = some[:, products].reshape(-1, len(identity))
    for orbit, routes in group:
        products = np.take_along_axis(products, routes[products[:, orbit].argmin(axis=1)], axis=1)
    return len({product.tobytes() for product in products}) == len(products)
