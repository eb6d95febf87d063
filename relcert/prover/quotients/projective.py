"""The `projective_quotient` tactic: actions on projective lines, and the homology of their stabilisers."""

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING

from relcert.algebra.finite_groups.actions import Images, moved, on_orbit
from relcert.algebra.presentations import Presentation, inverse
from relcert.budget import Found, Meter, Search
from relcert.certificates.records import Record
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..words.syntax import presentation_in

if TYPE_CHECKING:
    from relcert.rewriting.quotients.projective import Candidates, Field

TACTIC = "projective_quotient"
MAX_FIELD = 256
LARGEST_FIELD = 2_048  # its tables have an entry for each pair of elements
MOST_GENERATORS = 40
LETTERS_PER_TURN = 500
MOST_TRIED_FOR_ORDER = 8  # homomorphisms for each field
LARGEST_INDEX = 1_200
MOST_TRIED = 200  # homomorphisms of a batch on which a pair of words is tried


def _on_each_batch(
    presentation: Presentation,
    attempt: Callable[["Field", "Candidates"], Search[Found | None]],
    max_field: int,
) -> Search[Found]:
    if not presentation.is_group or not 2 <= len(presentation.generators) <= MOST_GENERATORS:
        raise Unsuited(f"`{TACTIC}` needs a group with 2 to {MOST_GENERATORS} generators")
    from relcert.rewriting.quotients.projective import Field, Homomorphisms, prime_powers

    homomorphisms = Homomorphisms(presentation)
    for size in prime_powers(2, min(max_field, LARGEST_FIELD)):
        field = Field(size)
        for batch in homomorphisms.over(field):
            if batch is None:
                yield f"looking for homomorphisms to PSL(2, {size})"
            elif found := (yield from attempt(field, batch)):
                return found
    advice = f"; raise `by {TACTIC}(max_field = N)`" if max_field < LARGEST_FIELD else ""
    raise Unsuited(f"no image in PSL(2, q) decides it for q up to {min(max_field, LARGEST_FIELD)}{advice}")


def separate(job: Job, goals: Goals, max_field: int = MAX_FIELD) -> Search[None]:
    def attempt(field: "Field", batch: "Candidates") -> Search[bool]:
        some = {g: matrices[:, :: 1 + matrices.shape[1] // MOST_TRIED] for g, matrices in batch.items()}
        meter = Meter(LETTERS_PER_TURN)
        for left, right in goals.open_in_own_letters():
            trivial = field.is_trivial(some, left + inverse(right))
            if not trivial.all():
                images = field.action(some, int(trivial.argmin()))
                point = next(
                    p for p in range(field.size + 1) if moved(images, p, left) != moved(images, p, right)
                )
                action = goals.theory.action(images)
                goals.refute((left, right), Record("distinct_by_action", action, point, left, right))
            if meter.turn_is_over(len(left + right)):
                yield None
        yield None
        return not goals.open()

    yield from _on_each_batch(goals.theory.presentation, attempt, max_field)


def order(job: Job, max_field: int = MAX_FIELD) -> Search[Answer | None]:
    """The stabilisers are those of one point, of two and of three. The last is the kernel."""
    counts, seen = Counter[int](), set[Images]()

    def attempt(field: "Field", batch: "Candidates") -> Search[Answer | None]:
        from ..subgroups.weights import infinite_in_action

        for column in range(min(batch[0].shape[1], MOST_TRIED_FOR_ORDER - counts[field.size])):
            counts[field.size] += 1
            on_line = field.action(batch, column)
            for images in (on_orbit(on_line, points, LARGEST_INDEX) for points in [(0,), (0, 1), (0, 1, 2)]):
                if images and images not in seen:
                    seen.add(images)
                    if found := (yield from infinite_in_action(job, images)):
                        return found
            yield f"trying stabilisers in PSL(2, {field.size})"
        return None

    return (yield from _on_each_batch(presentation_in(job.subject), attempt, max_field))
