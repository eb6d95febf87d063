"""Actions whose stabilisers are worth a look: all the small ones, and one that is made for some words."""

from collections.abc import Iterator, Sequence

from relcert.algebra.finite_groups.actions import Images
from relcert.algebra.presentations import Presentation, Word


def small_actions(presentation: Presentation, most: int) -> Iterator[Images | None]:
    """Those on 2 to `most` points, each reached from point 0; and None after each turn's work."""
    from ..low_index import actions

    for degree in range(2, most + 1):
        for table in actions(presentation, degree):
            yield None if table is None else tuple(map(tuple, table.T.tolist()))
        yield None


def folded(words: Sequence[Word], letter_count: int) -> Images:
    """An action of the free group in whose stabiliser the words generate a free factor (Marshall Hall).

    Loops that spell the words are folded together, then each letter's paths are closed into cycles.
    """
    edges: list[dict[int, int]] = [{}]
    pending: list[tuple[int, int, int]] = []
    for word in filter(None, words):
        path = [0, *range(len(edges), len(edges) + len(word) - 1), 0]
        edges += [{} for _ in word[1:]]
        for start, letter, end in zip(path, word, path[1:], strict=False):
            pending += [(start, letter, end), (end, letter ^ 1, start)]
    merged = list(range(len(edges)))

    def root(point: int) -> int:
        while merged[point] != point:
            merged[point] = merged[merged[point]]
            point = merged[point]
        return point

    while pending:
        start, letter, end = pending.pop()
        kept, lost = sorted((root(edges[root(start)].setdefault(letter, end)), root(end)))
        if kept != lost:
            merged[lost] = kept
            pending += [(kept, other, target) for other, target in edges[lost].items()]

    def following(point: int, letter: int) -> int:
        if letter in edges[point]:
            return root(edges[point][letter])
        while letter ^ 1 in edges[point]:
            point = root(edges[point][letter ^ 1])
        return point

    numbers = {point: number for number, point in enumerate(p for p in range(len(edges)) if root(p) == p)}
    return [[numbers[following(point, letter)] for point in numbers] for letter in range(letter_count)]
