"""The claim that a group is the amalgamated product of finite subgroups."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.colimits import Colimit
from relcert.rewriting.goals import Pair

from ..job import Answer, Job
from ..portfolio import map_record
from .equations import Prover
from .orders import order_of
from .setting import Setting, prepare, require_finite, residues_of

SHOWN_RELATIONS = 10


def amalgam(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    whole, subgroups = job.subject["presentation"], job.subject["subgroups"]
    residues = residues_of(job, whole, model)
    for subgroup in subgroups:
        require_finite(residues, subgroup)
    colimit = Colimit(residues, subgroups)
    if colimit.unproved:
        lines = [
            f"relation {whole.spell(left)} = {whole.spell(right)}"
            if left != right
            else f"the generator {whole.spell(left)}"
            for left, right in colimit.unproved[:SHOWN_RELATIONS]
        ]
        reason = "some relations were not derived from those within the subgroups"
        raise Undecided(
            f"{reason}, which are glued only along the generators that they both list", tuple(lines)
        )
    setting = yield from prepare(job, residues, finite or subgroups)
    orders = []
    for subgroup in subgroups:
        orders.append((yield from _order(setting, subgroup)))
    prover = Prover(setting, (yield from setting.glued()))
    onto, back = colimit.onto, colimit.back
    proofs: dict[Pair, Lemma] = {}
    for pair in (*_relations(onto), *_round_trips(back, onto)):
        if (lemma := (yield from prover.equate(*pair))) is None:
            raise Undecided(
                f"{whole.spell(pair[0])} = {whole.spell(pair[1])} was not derived",
                setting.amalgam.open_relations(),
            )
        proofs[pair] = lemma
    glued = setting.job.theory(colimit.presentation)
    maps = [map_record(setting.job, mapping) for mapping in (onto, back)]
    facts = [
        Record("homomorphism", maps[0], [proofs[pair] for pair in _relations(onto)]),
        Record("homomorphism", maps[1], [colimit.lemma(glued, *pair) for pair in _relations(back)]),
    ]
    trips = [
        [colimit.lemma(glued, *pair) for pair in _round_trips(onto, back)],
        [proofs[pair] for pair in _round_trips(back, onto)],
    ]
    named = [(subgroup.name, subgroup.generators) for subgroup in subgroups]
    sizes = ", ".join(
        f"{subgroup.name} has order {order.value}" for subgroup, order in zip(subgroups, orders, strict=True)
    )
    note = f"glued, they have {len(onto.images)} generators and {len(glued.presentation.relations)} relations"
    return Answer(
        True,
        Record("amalgam", *maps, named, [order.conclusion for order in orders], facts, trips),
        (sizes, note),
    )


def _order(setting: Setting, subgroup: Subgroup) -> Search[Answer]:
    for known in setting.job.known:
        if (
            known.claim.query == "order"
            and known.claim.subject == {"subgroup": subgroup}
            and not known.claim.assumed
        ):
            return Answer(known.value, known.fact)
    return (yield from order_of(setting, subgroup))


def _relations(mapping: Map) -> list[Pair]:
    return [(mapping.apply(left), mapping.apply(right)) for _, left, right in mapping.source.axioms]


def _round_trips(there: Map, again: Map) -> list[Pair]:
    """Without those that return the very letter."""
    words: list[Word] = [again.apply(image) for image in there.images]
    return [(word, (letter,)) for letter, word in enumerate(words) if word != (letter,)]
