"""Actions on a few points, as images[letter][point]. The first letter of a word acts first."""

from collections.abc import Iterable, Mapping, Sequence

from ..presentations import Presentation
from .orbits import Orbit

Images = Sequence[Sequence[int]]


def moved(images: Images | Mapping[int, Sequence[int]], point: int, word: Iterable[int]) -> int:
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


def orbit_of_point(images: Images, point: int, words: Sequence[Sequence[int]]) -> Orbit[int]:
    """Under the words. Its routes are the least in the shortlex order."""
    orbit = Orbit([point], words, lambda word, point: moved(images, point, word))
    orbit.close(degree_of(images), batch=1)
    return orbit


def on_orbit(images: Images, start: tuple[int, ...], most: int) -> Images | None:
    """The action on the orbit of a tuple; None if that has more than `most` points."""
    orbit = Orbit([start], images, lambda image, points: tuple([image[point] for point in points]))
    return tuple(map(tuple, orbit.images)) if orbit.close(most, batch=1) else None
