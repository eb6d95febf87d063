"""Infinite orders, from a matrix of infinite order in a sound model."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.rewriting.element_orders.powers import short_products
from relcert.rewriting.element_orders.traces import power_with_large_trace

from ..job import Answer, Job
from ..words.models import model_record, soundness

EXPONENTS = (6, 240)
MOST_PRODUCTS = 24


def infinite_in_model(job: Job, model: Model) -> Search[Answer | None]:
    """The claim is the order of the model's presentation, or of a subgroup of it."""
    subgroup: Subgroup | None = job.subject.get("subgroup")
    generators = subgroup.generators if subgroup else model.presentation.generator_words
    for highest in EXPONENTS:
        for factors, word in short_products(generators, MOST_PRODUCTS):
            exponent = yield from power_with_large_trace(model.evaluate(word), highest)
            if exponent is None:
                continue
            if (sound := (yield from soundness(job, model))) is None:
                return None
            power = word * exponent
            reason = Record("large_trace", model_record(job, model), sound, power)
            if subgroup is None:
                return Answer("infinite", Record("infinite_by_element", reason))
            product = factors * exponent, (), job.theory(model.presentation).unchanged(power)
            return Answer(
                "infinite", Record("infinite_subgroup_by_element", reason, subgroup.naming, *product)
            )
        yield None
    return None
