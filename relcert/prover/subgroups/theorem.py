"""Composites of injective maps."""

from collections.abc import Iterable

from relcert.algebra.presentations import Map
from relcert.certificates.records import Lemma, Record

from ..job import Job
from ..portfolio import map_record


def composite(first: Map, second: Map) -> Map:
    """`second` after `first`."""
    images = tuple(second.apply(image) for image in first.images)
    return Map(f"{second.name} after {first.name}", first.source, second.target, images)


def composite_injectivity(
    job: Job,
    mapping: Map,
    first: tuple[Map, Record],
    second: tuple[Map, Record],
    lemmas: Iterable[Lemma] = (),
) -> Record:
    """The fact injective(mapping), from two maps with their facts.

    For each letter x whose two images are different words, `lemmas` has mapping(x) = second(first(x)).
    """
    maps = (map_record(job, factor) for factor in (mapping, first[0], second[0]))
    return Record("injective_composite", *maps, [first[1], second[1]], list(lemmas))
