"""What weights on the edges of an action show. Each function returns the record of its fact, if it holds."""

from collections.abc import Iterable, Sequence

from relcert.algebra.finite_groups.actions import Images, degree_of, moved, trivial_action
from relcert.algebra.presentations import Map, Subgroup, Word, substituted
from relcert.budget import Search
from relcert.certificates.records import Record, Theory

from ..goals import Goals
from .characters import Character, Graph, Vector, characters, support


def _detecting(found: Iterable[Character], vector: Vector) -> Character | None:
    return next((character for character in found if character.value(vector)), None)


def _climb(
    graph: Graph, steps: Sequence[Word], points: Iterable[int], rows: Sequence[Vector] = ()
) -> Search[tuple[Character, int, Word] | None]:
    """A character that vanishes on the rows, and a point with a loop of steps on which it does not."""
    found = yield from characters([*graph.relations(), *rows], graph.columns, torsion=False)
    for point in points if found else ():
        for factors in graph.loops(point, steps):
            if character := _detecting(found, graph.difference(point, substituted(factors, steps))):
                return character, point, factors
        if graph.degree > 1:
            yield None
    return None


def infinite_order(theory: Theory, subgroup: Subgroup | None, images: Images) -> Search[Record | None]:
    steps = subgroup.generators if subgroup else theory.presentation.generator_words
    points = [0] if theory.presentation.is_group and not subgroup else range(degree_of(images))
    for alive in dict.fromkeys(support(theory.presentation, word) for word in (sum(steps, ()), *steps)):
        graph = Graph(theory, images, alive)
        if found := (yield from _climb(graph, steps, points)):
            character, point, factors = found
            weights = graph.record(character)
            if subgroup:
                return Record("infinite_subgroup_by_weights", weights, subgroup.to_json(), point, factors)
            return Record("infinite_by_weights", weights, point, substituted(factors, steps))
    return None


class _Orbit:
    """The points to which a subgroup takes point 0, and what keeps them from being infinitely many places."""

    def __init__(self, graph: Graph, subgroup: Subgroup) -> None:
        steps = subgroup.generators
        self.graph = graph
        self.words = {point: substituted(path, steps) for point, path in graph.paths(0, steps).items()}
        self.rows = [
            graph.difference(0, word + step, self.words[moved(graph.images, point, step)])
            for point, word in self.words.items()
            for step in steps
        ]

    def places(self, character: Character) -> list[tuple[int, int]]:
        return [
            (point, character.value(self.graph.difference(0, word))) for point, word in self.words.items()
        ]


def infinite_index(theory: Theory, subgroup: Subgroup, images: Images) -> Search[Record | None]:
    graph = Graph(theory, images, support(theory.presentation, ()))
    steps = theory.presentation.generator_words
    orbit = _Orbit(graph, subgroup)
    if (found := (yield from _climb(graph, steps, [0], orbit.rows))) is None:
        return None
    character, _, factors = found
    parts = (subgroup.to_json(), orbit.places(character), substituted(factors, steps))
    return Record("infinite_index_by_weights", graph.record(character), *parts)


def outside(theory: Theory, subgroup: Subgroup, word: Word, images: Images) -> Search[Record | None]:
    graph = Graph(theory, images, support(theory.presentation, sum(subgroup.generators, ())))
    orbit, end = _Orbit(graph, subgroup), moved(images, 0, word)
    character: Character | None = Character(0, {})
    if graph.alive >= set(word) and end in orbit.words:
        found = yield from characters(graph.relations() + orbit.rows, graph.columns, torsion=True)
        character = _detecting(found, graph.difference(0, word, orbit.words[end]))
    if character is None:
        return None
    parts = (subgroup.to_json(), orbit.places(character), word)
    return Record("outside_by_weights", graph.record(character), *parts)


def separate(goals: Goals, images: Images) -> Search[bool | None]:
    """Refutes what goals it can. True if none is left."""
    presentation = goals.theory.presentation
    by_support: dict[frozenset[int], tuple[Graph, list[Character]]] = {}
    for count, (left, right) in enumerate(goals.open_in_own_letters(), 1):
        if count % 200 == 0:
            yield None
        if degree_of(images) == 1 and sorted(left) == sorted(right):
            continue
        alive = min(support(presentation, left), support(presentation, right), key=len)
        if alive not in by_support:
            graph = Graph(goals.theory, images, alive)
            by_support[alive] = graph, (yield from characters(graph.relations(), graph.columns, torsion=True))
        graph, found = by_support[alive]
        character: Character | None = Character(0, {})
        if alive >= set(left + right) and moved(images, 0, left) == moved(images, 0, right):
            character = _detecting(found, graph.difference(0, left, right))
        if character is not None:
            weights = graph.record(character)
            goals.refute((left, right), Record("distinct_by_weights", weights, 0, left, right))
    return None if goals.open() else True


def counters(target: Theory, mapping: Map) -> Search[list[Record] | None]:
    """For each generator of the source, weights on the target's letters that see its image and no other."""
    graph = Graph(target, trivial_action(mapping.target), set(range(mapping.target.letter_count)))
    letters, images, rows, records = mapping.source.letter_of.values(), mapping.images, graph.relations(), []
    vectors = [graph.difference(0, images[x]) for x in letters]
    rows += [graph.difference(0, images[x] + images[x + 1]) for x in letters if mapping.source.is_group]
    for k, vector in enumerate(vectors):
        found = yield from characters([*rows, *vectors[:k], *vectors[k + 1 :]], graph.columns, torsion=False)
        if (character := _detecting(found, vector)) is None:
            return None
        records.append(graph.record(character))
    return records
