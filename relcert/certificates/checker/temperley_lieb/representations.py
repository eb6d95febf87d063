"""The action of the generators U_i of the Temperley-Lieb algebra on planar diagrams."""

from collections.abc import Iterator
from math import comb

from ..claims import Found
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, integers, require, sequence
from ..words.cyclotomic import Field
from .matchings import MOST_STRANDS, brackets, join, planar_matchings

# U_i sends diagram j to diagram action[j], or to zero if that is None. It sends it to itself exactly when
# it closes a loop, and then the coefficient is d; otherwise it is 1.
Action = list[int | None]
# Each column of a product of generators is zero, or d^k in row r, which is written r + k * size.
Product = list[int | None]


def half_diagrams(strands: int, through: int) -> int:
    arcs = (strands - through) // 2
    return comb(strands, arcs) * (through + 1) // (strands - arcs + 1)


def read_algebra(data: Json) -> tuple[int, str, str]:
    """The number of strands, and the representation and d in words."""
    _, strands, d, representation, through = fields(
        data, "query", "strands", "d", "representation", "through"
    )
    integer(strands, 1, MOST_STRANDS + 1)
    require(representation in ("ideal", "regular", "cell"), "unknown representation")
    if representation == "cell":
        require(integer(through, 0, strands + 1) % 2 == strands % 2, "the other strands cannot pair up")
        space = f"the half diagrams with {through} through strands"
    else:
        require(through is None, "only a cell module has through strands")
        space = "all diagrams" + (" but the identity" if representation == "ideal" else "")
    if d is None:
        return strands, space, "d"
    order, number = fields(d, "field", "number")
    field = Field(order)
    return strands, space, field.spell(field.read(number))


def action(basis: list[bytes], positions: dict[bytes, int], i: int) -> Action:
    """Stacks U_i on top. A result that is not in the basis has lost through strands, and counts as zero."""
    images = []
    for diagram in basis:
        partners = bytearray(diagram)
        join(partners, i - 1, i)
        images.append(positions.get(bytes(partners)))
    return images


def relations(count: int) -> Iterator[tuple[list[int], list[int], int]]:
    """(u, v, k) for each relation u = d^k v among the generators 0 to count - 1."""
    for i in range(count):
        yield [i, i], [i], 1
        for j in range(count):
            if abs(i - j) == 1:
                yield [i, j, i], [i], 0
            elif j > i:
                yield [i, j], [j, i], 0


def relations_hold(actions: list[Action], size: int) -> bool:
    """Multiplies out each relation, with d as a symbol."""
    loops = [[j for j, image in enumerate(images) if image == j] for images in actions]

    def times(matrix: Product, i: int) -> Product:
        columns = [None if image is None else matrix[image] for image in actions[i]]
        for j in loops[i]:
            if (column := columns[j]) is not None:
                columns[j] = column + size
        return columns

    identity: Product = list(range(size))
    generators = [times(identity, i) for i in range(len(actions))]

    def product(word: list[int]) -> Product:
        return times(product(word[:-1]), word[-1]) if len(word) > 1 else generators[word[0]]

    def scaled(matrix: Product, power: int) -> Product:
        return [None if column is None else column + power * size for column in matrix] if power else matrix

    return all(product(u) == scaled(product(v), power) for u, v, power in relations(len(actions)))


def left_ideals(basis: list[bytes], strands: int) -> list[list[int]]:
    """The diagrams with U_i's bottom arc span its left ideal. Ideals that meet are merged."""
    ideals: list[set[int]] = []
    for point in range(strands, 2 * strands - 1):
        members = {j for j, diagram in enumerate(basis) if diagram[point] == point + 1}
        apart = [ideal for ideal in ideals if ideal.isdisjoint(members)]
        ideals = [*apart, members.union(*(ideal for ideal in ideals if ideal not in apart))]
    return sorted(map(sorted, ideals), key=lambda ideal: (-len(ideal), ideal))


def temperley_lieb(proof: Proof, question: Json) -> Fact:
    """The diagrams are listed, each generator is stacked on each, and the relations are multiplied out."""
    strands, _, _ = read_algebra(question)
    proof.spend(0 if question["d"] is None else question["d"]["field"] ** 2 // 8)
    through, dimension = question["through"], half_diagrams(2 * strands, 0)
    size = dimension if through is None else half_diagrams(strands, through)
    proof.store(8 * size * strands)
    proof.spend(size * strands**2)
    if through is None:
        basis = planar_matchings(2 * strands, 2 * strands)
    else:
        basis = planar_matchings(strands + through, strands)
    if question["representation"] == "ideal":
        basis.pop()  # the identity, in which each point has the greatest partner possible
    positions = {diagram: j for j, diagram in enumerate(basis)}
    actions = [action(basis, positions, i) for i in range(1, strands)]
    ideals = left_ideals(basis, strands) if through is None else []
    value = {
        "dimension": dimension,
        "cells": [[k, half_diagrams(strands, k)] for k in range(strands % 2, strands + 1, 2)],
        "ideals": [len(ideal) for ideal in ideals],
        "ideal_members": ideals,
        "size": len(basis),
        "basis": [brackets(diagram) for diagram in basis],
        "actions": actions,
        "relations_hold": relations_hold(actions, len(basis)),
    }
    return Fact({**question, "query": "temperley_lieb"}, value)


def same_cells(found: Found, claimed: Json) -> bool:
    """The pairs of a number of through strands and a dimension come in any order."""
    return sorted(found.part) == sorted(integers(pair, length=2) for pair in sequence(claimed))


def same_ideals(found: Found, claimed: Json) -> bool:
    require(found.question["through"] is None, "a cell module is not split into left ideals")
    return sorted(found.part) == sorted(integers(claimed))


def in_words(question: Json, value: Json) -> list[str]:
    strands, space, d = read_algebra(question)
    size, ideals = integer(value["size"]), [str(integer(ideal)) for ideal in sequence(value["ideals"])]
    verb = "satisfy" if value["relations_hold"] is True else "break"
    return [
        f"TL_{strands}({d}) has dimension {integer(value['dimension'])}, and its generators act on {space} "
        f"by {size} x {size} matrices that {verb} its relations",
        *(
            [f"the diagrams but the identity span left ideals of dimension {', '.join(ideals)}"]
            if ideals
            else []
        ),
    ]
