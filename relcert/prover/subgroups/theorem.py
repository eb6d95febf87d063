"""Applying the Reidemeister-Schreier theorem: from a table h and lemmas to the fact `injective`."""

from collections.abc import Iterable, Mapping

from relcert.algebra.presentations import Map, Presentation, Word
from relcert.certificates.records import Lemma, Record, Theory
from relcert.rewriting.goals import Pair
from relcert.rewriting.subgroups.transducer import Transducer

from ..job import Job
from ..portfolio import map_record

SHOWN_OBLIGATIONS = 10


def injectivity(job: Job, transducer: Transducer, lemmas: Mapping[Pair, Lemma]) -> Record:
    """The fact injective(map). `lemmas` has one of job.theory(source) for each obligation's pair."""
    letters = {letter for row in transducer.moves for move in row if move for letter in move[0]}
    definitions = job.theory(transducer.mapping.source).definitions_in(letters)
    proofs = [lemmas[obligation.pair] for obligation in transducer.obligations]
    return Record(
        "reidemeister_schreier", map_record(job, transducer.mapping), transducer.moves, definitions, proofs
    )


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


def expanded(theory: Theory, word: Word) -> Word:
    """The word without defined letters."""
    letters, pending = [], list(reversed(word))
    while pending:
        letter = pending.pop()
        if letter in theory.definitions:
            pending += reversed(theory.definitions[letter].right)
        else:
            letters.append(letter)
    return tuple(letters)


def open_relations(job: Job, transducer: Transducer, unproved: Iterable[Pair]) -> tuple[str, ...]:
    """The shortest of the unproved obligations, as lines that could be pasted into the source's block."""
    source = transducer.mapping.source
    theory = job.theory(source)
    origins = {obligation.pair: obligation for obligation in reversed(transducer.obligations)}
    shown: dict[Pair, str] = {}
    for pair in unproved:
        comment = f"  # {transducer.origin(origins[pair])}" if pair in origins else ""
        shown.setdefault((expanded(theory, pair[0]), expanded(theory, pair[1])), comment)
    return as_relations(source, shown)


def as_relations(source: Presentation, comments: Mapping[Pair, str]) -> tuple[str, ...]:
    shortest = sorted(comments, key=lambda pair: len(pair[0]) + len(pair[1]))[:SHOWN_OBLIGATIONS]
    lines = [f"relation {source.spell(u)} = {source.spell(v)}{comments[u, v]}" for u, v in shortest]
    more = [f"and {len(comments) - len(lines)} more"] if len(comments) > len(lines) else []
    return (f"not derived in {source.name}:", *lines, *more) if lines else ()
