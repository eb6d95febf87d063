"""The `abelian_quotient` tactic: what weights on the letters, or on the edges of a small action, can show."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from relcert.algebra.finite_groups.actions import Images, degree_of, moved, on_orbit, trivial_action
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Found, Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals
from relcert.rewriting.subgroups.actions import small_actions
from relcert.rewriting.subgroups.characters import Character, Graph, Vector, characters, support

from ..job import Answer, Job
from ..words.syntax import presentation_in

TACTIC = "abelian_quotient"
MAX_INDEX = 24
LARGEST_CORE = 400  # the kernel of an action is tried too, up to this index
# With no tactic named, most claims are settled by other engines, so the search for subgroups starts late
# and, as a larger index is ever less likely to help, rests more and more between its turns.
HEAD_START = 8
TURNS_PER_REST = 40
MOST_RESTS = 4


def _actions(presentation: Presentation, max_index: int, conjugates: bool) -> Iterator[Images | None]:
    seen: set[Images | None] = {None}
    for images in small_actions(presentation, max_index):
        if images is None:
            yield None
        elif images not in seen:
            points = range(degree_of(images))
            if presentation.is_group and not conjugates:
                seen.update(on_orbit(images, (point,), len(points)) for point in points)
            yield images
            if (core := on_orbit(images, tuple(points), LARGEST_CORE)) not in seen and degree_of(
                core or ()
            ) > len(points):
                seen.add(core)
                yield core


def _on_each_action(
    job: Job,
    presentation: Presentation,
    attempt: Callable[[Images], Search[Found | None]],
    max_index: int,
    conjugates: bool = True,
) -> Search[Found | None]:
    named = job.claim.tactic == TACTIC
    found = yield from attempt(trivial_action(presentation))
    if found is None and max_index > 1:
        yield from [None] * (0 if named else HEAD_START)
        work = turns = 0
        for images in _actions(presentation, max_index, conjugates):
            if images is not None and (found := (yield from attempt(images))) is not None:
                break
            work += 200 if images is None else 2 + degree_of(images) * len(presentation.relations) // 4
            if work >= 200:
                work, turns = 0, turns + 1
                yield from [None] * (0 if named else min(turns // TURNS_PER_REST, MOST_RESTS))
                yield "looking for an abelian quotient of a subgroup"
    if found is None and named:
        where = "no abelian quotient" + (
            f" of a subgroup of index up to {max_index}" if max_index > 1 else ""
        )
        raise Undecided(f"{where} decides it; raise `by {TACTIC}(max_index = N)`")
    return found


def _record(job: Job, graph: Graph, character: Character) -> Record:
    action = Record("action", job.theory(graph.presentation), graph.degree, graph.images)
    return Record("weights", action, character.modulus, graph.table(character))


def _detecting(found: Iterable[Character], vector: Vector) -> Character | None:
    return next((character for character in found if character.value(vector)), None)


def _product(factors: Word, words: Sequence[Word]) -> Word:
    return tuple(letter for factor in factors for letter in words[factor])


def _climb(
    graph: Graph, steps: Sequence[Word], points: Iterable[int], rows: Sequence[Vector] = ()
) -> Search[tuple[Character, int, Word] | None]:
    """A character that vanishes on the rows, and a point with a loop of steps on which it does not."""
    found = yield from characters([*graph.relations(), *rows], graph.columns, torsion=False)
    for point in points if found else ():
        for factors in graph.loops(point, steps):
            if character := _detecting(found, graph.difference(point, _product(factors, steps))):
                return character, point, factors
        if graph.degree > 1:
            yield None
    return None


def _generators(presentation: Presentation) -> list[Word]:
    return [(letter,) for letter in presentation.letter_of.values()]


def infinite_in_action(job: Job, images: Images) -> Search[Answer | None]:
    """That the claim's order is infinite, if weights on the edges of this action show it."""
    subgroup: Subgroup | None = job.subject.get("subgroup")
    presentation = subgroup.presentation if subgroup else job.subject["presentation"]
    steps = subgroup.generators if subgroup else _generators(presentation)
    points = [0] if presentation.is_group and not subgroup else range(degree_of(images))
    for alive in dict.fromkeys(support(presentation, word) for word in (sum(steps, ()), *steps)):
        graph = Graph(presentation, images, alive)
        if found := (yield from _climb(graph, steps, points)):
            character, point, factors = found
            weights = _record(job, graph, character)
            if subgroup:
                parts = (weights, subgroup.to_json(), point, factors)
                return Answer("infinite", Record("infinite_subgroup_by_weights", *parts))
            return Answer("infinite", Record("infinite_by_weights", weights, point, _product(factors, steps)))
    return None


def infinite_order(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    presentation, attempt = presentation_in(job.subject), partial(infinite_in_action, job)
    return (yield from _on_each_action(job, presentation, attempt, max_index, conjugates=False))


class _Orbit:
    """The points to which a subgroup takes point 0, and what keeps them from being infinitely many places."""

    def __init__(self, graph: Graph, subgroup: Subgroup) -> None:
        steps = subgroup.generators
        self.graph = graph
        self.words = {point: _product(path, steps) for point, path in graph.paths(0, steps).items()}
        self.rows = [
            graph.difference(0, word + step, self.words[moved(graph.images, point, step)])
            for point, word in self.words.items()
            for step in steps
        ]

    def places(self, character: Character) -> list[tuple[int, int]]:
        return [
            (point, character.value(self.graph.difference(0, word))) for point, word in self.words.items()
        ]


def infinite_index(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    subgroup: Subgroup = job.subject["subgroup"]
    group, steps = subgroup.presentation, _generators(subgroup.presentation)

    def attempt(images: Images) -> Search[Answer | None]:
        graph = Graph(group, images, support(group, ()))
        orbit = _Orbit(graph, subgroup)
        found = yield from _climb(graph, steps, [0], orbit.rows)
        if found is None:
            return None
        character, _, factors = found
        parts = (subgroup.to_json(), orbit.places(character), _product(factors, steps))
        return Answer("infinite", Record("infinite_index_by_weights", _record(job, graph, character), *parts))

    return (yield from _on_each_action(job, group, attempt, max_index)) if group.is_group else None


def outside(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    subgroup, word = job.subject["subgroup"], job.subject["word"]
    alive = support(subgroup.presentation, sum(subgroup.generators, ()))

    def attempt(images: Images) -> Search[Answer | None]:
        graph = Graph(subgroup.presentation, images, alive)
        orbit, end = _Orbit(graph, subgroup), moved(images, 0, word)
        character: Character | None = Character(0, {})
        if alive >= set(word) and end in orbit.words:
            found = yield from characters(graph.relations() + orbit.rows, graph.columns, torsion=True)
            character = _detecting(found, graph.difference(0, word, orbit.words[end]))
        if character is None:
            return None
        parts = (subgroup.to_json(), orbit.places(character), word)
        return Answer(False, Record("outside_by_weights", _record(job, graph, character), *parts))

    return (yield from _on_each_action(job, subgroup.presentation, attempt, max_index))


def separate(job: Job, goals: Goals, max_index: int = 1) -> Search[None]:
    presentation = goals.theory.presentation

    def attempt(images: Images) -> Search[bool | None]:
        by_support: dict[frozenset[int], tuple[Graph, list[Character]]] = {}
        for count, (left, right) in enumerate(goals.open_in_own_letters(), 1):
            if count % 200 == 0:
                yield None
            if degree_of(images) == 1 and sorted(left) == sorted(right):
                continue
            alive = min(support(presentation, left), support(presentation, right), key=len)
            if alive not in by_support:
                graph = Graph(presentation, images, alive)
                by_support[alive] = (
                    graph,
                    (yield from characters(graph.relations(), graph.columns, torsion=True)),
                )
            graph, found = by_support[alive]
            character: Character | None = Character(0, {})
            if alive >= set(left + right) and moved(images, 0, left) == moved(images, 0, right):
                character = _detecting(found, graph.difference(0, left, right))
            if character is not None:
                weights = _record(job, graph, character)
                goals.refute((left, right), Record("distinct_by_weights", weights, 0, left, right))
        return None if goals.open() else True

    yield from _on_each_action(job, presentation, attempt, max_index)
