"""The matrix of a word in a model, and the order of the group that a model's matrices generate."""

from relcert.budget import Search, take_turns
from relcert.certificates.records import Record
from relcert.solvers.fusion.images import finite_order, word_of_infinite_order

from ..job import Answer, Job
from ..words.models import model_record

MAX_POINTS = 100_000


def image(job: Job) -> Search[Answer]:
    model, word, order = (job.subject[key] for key in ("model", "word", "field"))
    yield None
    return Answer(
        model.evaluate(word).to_json(order), Record("model_image", model_record(job, model), word, order)
    )


def image_order(job: Job, max_points: int = MAX_POINTS) -> Search[Answer]:
    return (yield from take_turns([_infinite(job), _finite(job, max_points)]))


def _infinite(job: Job) -> Search[Answer | None]:
    model = job.subject["model"]
    word = yield from word_of_infinite_order(model)
    return Answer("infinite", Record("infinite_image", model_record(job, model), word)) if word else None


def _finite(job: Job, max_points: int) -> Search[Answer]:
    order, words = yield from finite_order(job.subject["model"], max_points)
    return Answer(order, Record("finite_image", model_record(job, job.subject["model"]), words))
