"""Products with one element from each of several factors, in a finite matrix group."""

from collections.abc import Sequence
from itertools import islice, pairwise
from math import prod

import numpy as np

from relcert.errors import Undecided

from ..presentations import Subgroup, Word
from .matrix_groups import entries, vector_orbit
from .residues import Array, Residues
from .short_words import ShortWords
from .stabiliser_chains import Permutation, StabiliserChain

MOST_PRODUCTS = 500_000

Factor = Subgroup | tuple[Word, ...]
Choices = tuple[list[Word], Array]  # a factor's elements, and their matrices


def words_of(factor: Factor) -> tuple[Word, ...]:
    return factor.generators if isinstance(factor, Subgroup) else factor


def _elements(residues: Residues, subgroup: Subgroup, start: int) -> Choices:
    """Of what the generators from `start` on generate, shortest first."""
    generators = [(word, residues.evaluate(word)) for word in subgroup.generators[start:]]
    short = ShortWords(residues, generators, MOST_PRODUCTS)
    while short.grow():
        pass
    if not short.ball.is_whole:
        raise Undecided(f"{subgroup.name} is too large to be a factor; give it as several")
    return [short.word(number) for number in range(len(short.ball))], np.array(short.ball.points)


def _choices(residues: Residues, factor: Factor) -> list[Choices]:
    """A subgroup counts as several sets: the left cosets that each generator adds to those after it."""
    if not isinstance(factor, Subgroup):
        return [(list(factor), np.stack([residues.evaluate(word) for word in factor]))]
    chain, sets = [_elements(residues, factor, start) for start in range(len(factor.generators) + 1)], []
    for (words, matrices), (_, smaller) in pairwise(chain):
        covered, places = set[bytes](), []
        for place, matrix in enumerate(matrices):
            if matrix.tobytes() not in covered:
                covered.update(entries(residues.product(matrix, smaller)))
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
    images = dict(zip(words, vectors.images, strict=True))

    def sets(factor: Factor) -> list[Permutation]:
        """Stacks of permutations. The factor is the products with one from each."""
        permutations = [images[word] for word in words_of(factor)]
        if not isinstance(factor, Subgroup):
            return [np.unique(np.array(permutations, np.int32), axis=0)]  # a set has each element once
        return [stack for _, stack in StabiliserChain(len(vectors), permutations).transversals()]

    stacks = [sets(factor) for factor in factors]
    if prod(len(stack) for some in stacks for stack in some) != order:
        return False
    # From the right: once the factors generate only as many elements as they have products, those of the
    # latest block of factors must lie in different cosets of the group before.
    group, block = StabiliserChain(len(vectors)), list[Permutation]()
    smaller, size = group.transversals(), 1
    for factor, some in zip(reversed(factors), reversed(stacks), strict=True):
        block = some + block
        for word in words_of(factor):
            group.add(images[word])
        if group.order == size * prod(map(len, block)):
            if not _in_different_cosets(block, smaller, group.identity):
                return False
            smaller, size, block = group.transversals(), group.order, []
    return not block


def _in_different_cosets(
    block: list[Permutation], transversals: list[tuple[int, Permutation]], identity: Permutation
) -> bool:
    if prod(map(len, block)) > MOST_PRODUCTS:
        raise Undecided(
            f"over {MOST_PRODUCTS:,} products lie between two subgroups that the last factors make up"
        )
    products = identity[None]
    for some in reversed(block):
        products = some[:, products].reshape(-1, len(identity))
    for point, routes in transversals:
        least = routes[products[:, routes[:, point]].argmin(axis=1)]
        products = np.take_along_axis(products, least, axis=1)
    return len({product.tobytes() for product in products}) == len(products)
