"""The orders of finite subgroups whose relations must be derived in the whole group."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup, Word
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.subgroups import SolvedSubgroup
from relcert.rewriting.goals import Search
from relcert.rewriting.syllables.finite_groups import MAX_VECTORS

from ..cosets.images import LowerBound
from ..job import Answer, Job
from .setting import Setting, prepare, require_finite, residues_of


def order(job: Job, model: Model | None) -> Search[Answer]:
    subgroup: Subgroup = job.subject["subgroup"]
    residues = residues_of(job, subgroup.presentation, model)
    require_finite(residues, subgroup)
    setting = yield from prepare(job, residues)
    return (yield from order_of(setting, subgroup))


def order_of(setting: Setting, subgroup: Subgroup) -> Search[Answer]:
    solved = setting.amalgam.solved(subgroup)
    upper, lower = yield from bounds(setting, solved, subgroup, subgroup.generators)
    naming = subgroup.name, subgroup.generators
    return Answer(lower.order, Record("order_between", naming, upper, lower.maps, *lower.chain.hints()))


def bounds(
    setting: Setting, solved: SolvedSubgroup, subgroup: Subgroup, words: Sequence[Word]
) -> Search[tuple[Record, LowerBound]]:
    """That the words generate no more than the tower allows, and as many permutations of vectors."""
    gates, tower = solved.gates, solved.tower
    spellings = [gates.fold(word) for word in words]
    for spelling in spellings:
        if gates.mask(spelling.right) & ~tower.mask:
            raise Undecided(
                f"{gates.spell(spelling.right)} was not written in gates that lie in {subgroup.name}"
            )
    lower = LowerBound(setting.job, gates.theory.presentation, words)
    yield from lower.try_models(MAX_VECTORS, tower.order)
    if lower.order != tower.order:
        raise Undecided(f"the subgroup has from {lower.order:,} to {tower.order:,} elements")
    levels = [enumeration.record() for enumeration in tower.enumerations]
    return Record("chain_bound", gates.theory, levels, spellings), lower
