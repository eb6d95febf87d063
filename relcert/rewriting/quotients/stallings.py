"""Stallings's folded graph of a subgroup of a free group, closed into an action."""

from collections.abc import Sequence

from relcert.algebra.finite_groups.actions import Images, degree_of, moved
from relcert.algebra.presentations import Word, freely_reduced, inverse

from ..subgroups.actions import folded


def separating_action(generators: Sequence[Word], word: Word, letter_count: int) -> Images | None:
    """An action in which the subgroup fixes point 0 and the word does not; None if the word is a member.

    A loop by a spare letter at the word's end keeps the word's path in the graph, and folds nothing more.
    """
    stem = freely_reduced(word)
    loops = [*map(freely_reduced, generators), (*stem, letter_count, *inverse(stem))]
    images = folded(loops, letter_count + 2)[:letter_count]
    return images if moved(images, 0, stem) else None


def missing_edge(
    generators: Sequence[Word], letter_count: int
) -> tuple[Images, list[list[int]], Word] | None:
    """None if the index is finite, since the generators' loops then cross every edge of the action.

    Otherwise the action; weights, which are 0 but on an edge that they do not cross; and a loop through that.
    """
    loops = [freely_reduced(word) for word in generators]
    images = folded(loops, letter_count)
    crossed = set()
    for loop in loops:
        point = 0
        for letter in loop:
            crossed |= {(point, letter), (images[letter][point], letter ^ 1)}
            point = images[letter][point]
    edges = ((point, letter) for point in range(degree_of(images)) for letter in range(letter_count))
    if (edge := next((edge for edge in edges if edge not in crossed), None)) is None:
        return None
    (start, letter), end = edge, images[edge[1]][edge[0]]
    weights = [[0] * degree_of(images) for _ in images]
    weights[letter][start], weights[letter ^ 1][end] = 1, -1
    ways = {0: Word()}
    for loop in loops:
        point = 0
        for size, step in enumerate(loop, 1):
            point = images[step][point]
            if point in (start, end):
                ways.setdefault(point, loop[:size])
    return images, weights, (*ways[start], letter, *inverse(ways[end]))
