"""A homomorphism from a finite monoid is injective exactly when its image is as large."""

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.cyclotomic import ONE
from ..words.equations import Map
from ..words.models import Model
from .embeddings import faithful, injective
from .presentations import require_onto

Transformation = list[int]


def injective_by_orders(proof: Proof, of: Json, image: Json, homomorphism: Json, orders: Json) -> Fact:
    """A homomorphism onto a finite image is injective exactly when the source has as many elements."""
    mapping = proof.item(of, Map)
    require_onto(proof, mapping, image, homomorphism)
    of_source, of_image = (proof.item(number, Fact).value for number in sequence(orders, 2))
    proof.require_fact(orders[0], {"query": "order", "presentation": mapping.source.data}, of_source)
    proof.require_fact(orders[1], {"query": "order", "subgroup": image}, integer(of_image))
    return injective(mapping, of_source == of_image)


def on_rows(proof: Proof, model: Model) -> list[Transformation]:
    """How each letter moves the rows of all products. The rows of the identity are points 0, 1, ..."""
    rows = [{column: ONE} for column in range(model.dimension)]
    numbers = {frozenset(row.items()): point for point, row in enumerate(rows)}
    moves: list[Transformation] = [[] for _ in model.letters]
    for row in rows:
        for matrix, move in zip(model.letters, moves, strict=True):
            (image,) = model.field.product([row], matrix)
            size = sum(1 + abs(c).bit_length() // 64 for x in image.values() for c in x)
            proof.store(100 + 10 * size * size)  # dearly, since an infinite image ends only at a limit
            move.append(numbers.setdefault(frozenset(image.items()), len(rows)))
            if move[-1] == len(rows):
                rows.append(image)
    return moves


def orbit_size(proof: Proof, start: list[int], generators: list[Transformation]) -> int:
    orbit = [tuple(start)]
    seen = set(orbit)
    for points in orbit:
        proof.store(len(points) + 1)
        proof.spend((len(points) + 1) * len(generators))
        fresh = {tuple([move[point] for point in points]) for move in generators} - seen
        seen |= fresh
        orbit += fresh
    return len(orbit)


def faithful_by_counting(proof: Proof, of: Json, facts: Json, products: Json, levels: Json) -> Fact:
    """A sound model with as many matrices as the monoid has elements is faithful.

    Each level's matrices fix the points of the levels before it, and all but the last level's are
    bijections. Products of one matrix for each place in each level's orbit are then all different.
    """
    model, (sound, order) = proof.item(of, Model), sequence(facts, 2)
    proof.require_fact(sound, {"query": "sound", "model": model.data}, True)
    elements = on_rows(proof, model)
    for first, *rest in map(sequence, sequence(products)):
        product = elements[integer(first, 0)]
        proof.spend(len(product) * len(rest))
        proof.store(len(product))
        for factor in integers(rest, 0):
            product = [elements[factor][point] for point in product]
        elements.append(product)
    size, fixed = 1, set[int]()
    for position, (points, numbers) in enumerate(sequence(levels), 1):
        generators = [elements[number] for number in integers(numbers, 0)]
        for move in generators:
            proof.spend(len(move))
            require(all(move[point] == point for point in fixed), "a level moves an earlier level's point")
            require(
                position == len(levels) or len(set(move)) == len(move), "a level's matrix is no bijection"
            )
        size *= orbit_size(proof, integers(points, 0, model.dimension), generators)
        fixed.update(points)
    proof.require_fact(order, {"query": "order", "presentation": model.theory.data}, size)
    return faithful(model)
