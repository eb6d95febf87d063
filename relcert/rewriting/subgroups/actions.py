"""Actions whose stabilisers are worth a look: all the small ones, and one that is made for some words."""

from collections.abc import Iterator, Sequence
from sys import maxsize

from relcert.algebra.finite_groups.actions import (
    Images,
    degree_of,
    moved,
    on_orbit,
    satisfies,
    trivial_action,
)
from relcert.algebra.presentations import Presentation, Word, freely_reduced

LARGEST_OVERGROUP_INDEX = 8
LARGEST_CORE = 400  # the kernel of an action is tried too, up to this index


def small_actions(
    presentation: Presentation, most: int = maxsize, work: int | None = None
) -> Iterator[Images | None]:
    """Those on 2 to `most` points, each reached from point 0; and None after each turn's work.

    `work` is what the caller is taken to spend on each.
    """
    from ..low_index import WORK_PER_TABLE, actions

    for degree in range(2, most + 1):
        for table in actions(presentation, degree, work or WORK_PER_TABLE):
            yield None if table is None else tuple(map(tuple, table.T.tolist()))
        yield None


def with_cores(presentation: Presentation, most: int, conjugates: bool) -> Iterator[Images | None]:
    """The small actions, each followed by the action on the cosets of its kernel."""
    seen: set[Images | None] = {None}
    for images in small_actions(presentation, most):
        if images is None:
            yield None
        elif images not in seen:
            points = range(degree_of(images))
            if presentation.is_group and not conjugates:
                seen.update(on_orbit(images, (point,), len(points)) for point in points)
            yield images
            core = on_orbit(images, tuple(points), LARGEST_CORE)
            if core not in seen and degree_of(core or ()) > len(points):
                seen.add(core)
                yield core


def overgroups(group: Presentation, generators: Sequence[Word]) -> Iterator[Images | None]:
    """Some actions in which the words fix point 0, and None after each turn's work."""
    guess = folded([*map(freely_reduced, generators)], group.letter_count)
    if satisfies(guess, group) and degree_of(guess) > 1:
        yield guess
    yield trivial_action(group)
    for images in small_actions(group, LARGEST_OVERGROUP_INDEX):
        if images is None or all(moved(images, 0, word) == 0 for word in generators):
            yield images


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
