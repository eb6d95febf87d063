"""A homomorphism from a finite monoid is injective exactly when its image is as large."""

from ..cosets.bounds import least_order, maps_of_model
from ..proof import Fact, Proof
from ..shapes import Json, require, sequence
from ..words.equations import Map
from ..words.models import Model
from .embeddings import faithful, injective
from .presentations import require_onto


def injective_by_orders(proof: Proof, of: Json, image: Json, homomorphism: Json, orders: Json) -> Fact:
    """A homomorphism onto a finite image is injective exactly when the source has as many elements.
    So is one from a source with one generator, since two equal powers would make the image finite."""
    mapping = proof.item(of, Map)
    require_onto(proof, mapping, image, homomorphism)
    of_source, of_image = (proof.item(number, Fact).value for number in sequence(orders, 2))
    proof.require_fact(orders[0], {"query": "order", "presentation": mapping.source.data}, of_source)
    proof.require_fact(orders[1], {"query": "order", "subgroup": image}, of_image)
    require(of_image != "infinite" or len(mapping.source.generators) == 1, "the image is infinite")
    return injective(mapping, of_source == of_image)


def count_matrices(proof: Proof, dimension: int, moves: list[list[int]]) -> int:
    """A matrix is its rows, which are where it moves the unit vectors: points 0, 1, ..."""
    matrices = [tuple(range(dimension))]
    seen = set(matrices)
    for rows in matrices:
        proof.store(dimension)
        proof.spend(dimension * len(moves))
        fresh = {tuple([move[row] for row in rows]) for move in moves} - seen
        seen |= fresh
        matrices += fresh
    return len(matrices)


def faithful_by_counting(proof: Proof, of: Json, soundness: Json, order: Json, chain: Json) -> Fact:
    """A sound model with at least as many matrices as the monoid has elements is faithful.

    The matrices are listed, or with a stabiliser chain, bounded from below.
    """
    model = proof.item(of, Model)
    moves = maps_of_model(proof, of, soundness, [[letter] for letter in range(model.theory.letters)]).images
    if chain is None:
        size = count_matrices(proof, model.dimension, moves)
    else:
        size = least_order(proof, moves, *sequence(chain, 2))
    proof.require_fact(order, {"query": "order", "presentation": model.theory.data}, size)
    return faithful(model)


def faithful_by_dual(proof: Proof, of: Json, other: Json, fact: Json) -> Fact:
    """The dual model gives each word the transpose of its inverse's matrix, and so has the same kernel."""
    model, dual = proof.item(of, Model), proof.item(other, Model)
    require(dual.theory is model.theory and model.theory.is_group, "the models are not of one group")
    require(dual.field.order == model.field.order, "the models are over different fields")
    for letter, matrix in enumerate(dual.letters):
        entries = {(i, j): x for i, row in enumerate(matrix) for j, x in row.items()}
        transposed = {(j, i): x for i, row in enumerate(model.letters[letter ^ 1]) for j, x in row.items()}
        proof.spend(len(entries))
        require(entries == transposed, "a matrix is not the transpose of the inverse")
    proof.require_fact(fact, *faithful(dual))
    return faithful(model)
