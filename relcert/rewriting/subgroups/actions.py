"""Actions on a few points, as images[letter][point]."""

from collections.abc import Iterable, Iterator, Sequence

from relcert.algebra.presentations import Presentation, Word

Images = Sequence[Sequence[int]]


def moved(images: Images, point: int, word: Iterable[int]) -> int:
    for letter in word:
        point = images[letter][point]
    return point


def degree_of(images: Images) -> int:
    return len(images[0]) if images else 1


def trivial_action(presentation: Presentation) -> Images:
    return ((0,),) * presentation.letter_count


def satisfies(images: Images, presentation: Presentation) -> bool:
    return all(
        moved(images, point, left) == moved(images, point, right)
        for _, left, right in presentation.relations
        for point in range(degree_of(images))
    )


def on_orbit(images: Images, start: tuple[int, ...], most: int) -> Images | None:
    """The action on the orbit of a tuple, numbered breadth first; None if it has more than `most` points."""
    orbit, numbers = [start], {start: 0}
    tables: list[list[int]] = [[] for _ in images]
    for points in orbit:
        for image, table in zip(images, tables, strict=True):
            target = tuple(image[point] for point in points)
            table.append(numbers.setdefault(target, len(orbit)))
            if table[-1] == len(orbit):
                orbit.append(target)
        if len(orbit) > most:
            return None
    return tuple(map(tuple, tables))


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
