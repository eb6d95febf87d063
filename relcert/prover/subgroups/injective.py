"""Proving or refuting that a map is injective."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Subgroup, Word
from relcert.budget import Search, after, take_turns, within
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Pair
from relcert.rewriting.subgroups.elements import ROUNDS, Ball, Cosets, Recognisers
from relcert.rewriting.subgroups.obligations import Obligations
from relcert.rewriting.subgroups.tables import Transducer, find_table

from ..amalgams import ONE, SEVERAL, applies
from ..domain import Lazy
from ..job import Answer, Job
from ..portfolio import map_record
from ..subclaims import ask
from .attempts import Attempt, try_best, try_each
from .collisions import by_collision
from .decoding import by_code, by_exponents
from .indices import ENUMERATED, MAX_COSETS
from .retractions import by_finite_index, by_retraction

_by_model = Lazy("relcert.prover.amalgams.equations.injective")

# In the search for a table: the cosets, and the cosets times the elements.
MOST_COSETS = 400
PRODUCTS = 400_000
CIRCUITS_HEAD_START = 300  # turns for the method for circuits, where that applies


def prove(
    job: Job,
    model: Model | None = None,
    cosets: tuple[Word, ...] | None = None,
    finite: tuple[Subgroup, ...] | None = None,
    max_cosets: int = MAX_COSETS,
) -> Search[Answer | None]:
    if finite is not None:
        tactic = SEVERAL if len(finite) > 1 else ONE
        found: Answer = yield from _by_model(job, tactic, bool(finite), model, cosets, finite=finite)
        return found
    mapping: Map = job.subject["map"]
    search = _in_every_way(job, mapping, model, cosets, max_cosets)
    if not applies(job, ONE, mapping.source):
        return (yield from search)
    searches = [after(CIRCUITS_HEAD_START, search)]
    if job.claim.tactic is not None:  # otherwise it has turns of its own
        searches.insert(0, _by_model(job, ONE, False, model, cosets))
    return (yield from take_turns(searches))


def _in_every_way(
    job: Job, mapping: Map, model: Model | None, cosets: Sequence[Word] | None, max_cosets: int
) -> Search[Answer]:
    by_table = by_translation(job, mapping, model, cosets)
    searches: list[Search[Answer | None]] = [by_table]
    if mapping.target.is_group:
        searches = [
            by_finite_index(job, mapping, max_cosets),
            after(3, by_retraction(job, mapping)),
            after(0 if cosets or not mapping.source.is_group else 40, by_table),
        ]
    searches += [after(3, by_orders(job, mapping)), after(3, by_collision(job, mapping))]
    searches += [after(3, by_code(job, mapping)), after(10, by_exponents(job, mapping))]
    return (yield from take_turns(searches))


def image_of(mapping: Map) -> Subgroup:
    words = mapping.images[::2] if mapping.source.is_group and mapping.target.is_group else mapping.images
    return Subgroup(f"{mapping.name}({mapping.source.name})", mapping.target, words)


def by_orders(job: Job, mapping: Map) -> Search[Answer | None]:
    """A homomorphism with a finite or cyclic image is injective exactly when its source is no larger."""
    image = image_of(mapping)
    of_source = yield from within(None, ask(job, "order", presentation=mapping.source))
    if of_source is None:
        return None
    if of_source.value == 1:  # a table that writes nothing will do, homomorphism or not
        return (
            yield from _attempt(job, Transducer(mapping, [[((), 0)] * mapping.target.letter_count])).run()
        )
    of_image = yield from within(None, ask(job, "order", subgroup=image))
    if of_image is None or (of_image.value == "infinite" and len(mapping.source.generators) != 1):
        return None
    homomorphism = yield from within(None, ask(job, "homomorphism", map=mapping))
    if homomorphism is None or not homomorphism.value:
        return None
    parts = (image.to_json(), homomorphism.conclusion, [of_source.conclusion, of_image.conclusion])
    same = of_source.value == of_image.value
    note = f"the order of {mapping.source.name} is {of_source.value}, and that of its image {of_image.value}"
    return Answer(
        same, Record("injective_by_orders", map_record(job, mapping), *parts), () if same else (note,)
    )


def by_translation(
    job: Job, mapping: Map, model: Model | None = None, cosets: Sequence[Word] | None = None
) -> Search[Answer | None]:
    """Looks for a table h in ever larger balls of the image, and tries to derive its obligations."""
    models = [model] if model and model.presentation == mapping.target else job.models_of(mapping.target)
    recognisers = Recognisers(job.theory(mapping.target), models)
    tables, attempts = list[Transducer](), list[Attempt]()
    for size, turns in ROUNDS:
        for multiplier in (yield from recognisers.improved()):
            ball = Ball(multiplier, mapping.images)
            yield from within(None, ball.grow(size))
            most = min(size // 2, PRODUCTS // len(ball.words), MOST_COSETS)
            for admits in _admissions(mapping) if cosets is None else [lambda _: False]:
                with suppress(Undecided):  # there are too many cosets, or they break a relation
                    table = yield from find_table(mapping, Cosets(ball).locate, cosets or (), admits, most)
                    if table not in tables:
                        tables.append(table)
                        attempts.append(_attempt(job, table))
        if found := (yield from try_each(attempts, turns)):
            return found
    if cosets is not None and not attempts:
        raise Undecided("no table was found on these cosets: each c y must equal f(v) d for a short word v")
    return (yield from try_best(attempts))


def _admissions(mapping: Map) -> list[Callable[[Word], bool]]:
    """Which words may become cosets. In a monoid, those that no image passes through can often go without."""
    if mapping.target.is_group:
        return [lambda _: True]
    letters = {letter for image in mapping.images for letter in image}

    def begins_an_image(word: Word) -> bool:
        return any(image[: len(word)] == word for image in mapping.images)

    fewer_letters = [letters.issuperset] if len(letters) < mapping.target.letter_count else []
    return [begins_an_image, *fewer_letters, lambda _: True]


def _attempt(job: Job, table: Transducer) -> Attempt:
    mapping, source = table.mapping, table.mapping.source
    obligations = Obligations(table, job.theory(source), job.theory(mapping.target), job.lemmas(source))

    def origins() -> dict[Pair, str] | None:
        """Once the image's cosets are enumerated, its relators are shown instead: they are shorter."""
        return None if ENUMERATED in job.shared else obligations.origins

    return Attempt(job, mapping, obligations.goals, obligations.injectivity, origins)
