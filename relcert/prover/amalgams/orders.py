"""The orders of finite subgroups whose relations must be derived in the whole group."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.spheres import Spheres
from relcert.rewriting.amalgams.subgroups import SolvedSubgroup
from relcert.rewriting.cosets.folding import expanded
from relcert.rewriting.derivations import chained
from relcert.rewriting.syllables.finite_groups import MAX_VECTORS

from ..cosets.images import LowerBound
from ..job import Answer, Job
from .equations import Prover
from .setting import Setting, prepare, require_finite, residues_of


def order(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    subgroup: Subgroup = job.subject["subgroup"]
    residues = residues_of(job, subgroup.presentation, model)
    require_finite(residues, subgroup)
    setting = yield from prepare(job, residues, finite)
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
    spellings = yield from _spellings(setting, solved, subgroup, words)
    lower = LowerBound(setting.job, gates.theory.presentation, words)
    yield from lower.try_models(MAX_VECTORS, tower.order)
    if lower.order != tower.order:
        raise Undecided(f"the subgroup has from {lower.order:,} to {tower.order:,} elements")
    levels = [enumeration.record() for enumeration in tower.enumerations]
    return Record("chain_bound", gates.theory, levels, spellings), lower


def _spellings(
    setting: Setting, solved: SolvedSubgroup, subgroup: Subgroup, words: Sequence[Word]
) -> Search[list[Lemma]]:
    """Each word = a word in the subgroup's gates. One that passes through other gates takes a derivation."""
    gates, prover = solved.gates, None
    letters = gates.with_inverses(solved.letters)
    spheres = Spheres(gates.residues, [((letter,), gates.matrices[letter]) for letter in letters])
    spellings = [gates.fold(word) for word in words]
    for number, folded in enumerate(spellings):
        if gates.mask(folded.right) & ~solved.tower.mask:
            short = spheres.search(gates.matrix(folded.right))
            if short is None:
                raise Undecided(f"{gates.spell(folded.right)} is no short product within {subgroup.name}")
            prover = prover or Prover(setting, (yield from setting.glued()))
            meaning = expanded(gates.theory, short)
            lemma = yield from prover.equate(folded.left, meaning.right)
            if lemma is None:
                raise Undecided(f"{gates.spell(folded.right)} = {gates.spell(short)} was not derived")
            spellings[number] = chained(lemma, meaning.reversed)
    return spellings
