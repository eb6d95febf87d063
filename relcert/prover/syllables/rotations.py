"""`normal_form(P, word) by pauli_rotations`."""

from itertools import groupby

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.rewriting.syllables.subgroups import LARGEST_ORDER

from ..job import Answer, Job
from .obligations import syllables_in_words
from .setting import Setting, candidate_models, choose, start


def normal_form(job: Job, model: Model | None = None, finite: tuple[Subgroup, ...] = ()) -> Search[Answer]:
    presentation, word = job.subject["presentation"], job.subject["word"]
    setting = yield from choose(job, candidate_models(job, presentation, model), finite)
    system = yield from start(job, setting, job.lemmas(presentation))
    form, lemma = system.calculus.form(word), system.standardise(word)
    captions = ("T-count", "rotations", "then the Clifford operator")
    if not any(system.conjugates.names):
        captions = ("syllable count", "syllables", "then, in the finite subgroup")
    remarks = (
        f"{_count_as_written(setting, word)} before, {len(form.syllables)} after",
        syllables_in_words(system, form) if form.syllables else "none",
        presentation.spell(system.spelled([~form.tail])),
    )
    notes = tuple(f"{caption}: {remark}" for caption, remark in zip(captions, remarks, strict=True))
    return Answer(presentation.spell(lemma.right), Record("equal_form", system.theory, lemma), notes)


def _count_as_written(setting: Setting, word: Word) -> int:
    """The gates outside F. In a monoid T^7 is how one writes T^-1, and without a letter S, T^2 is S."""
    residues, subgroup, count = setting.residues, setting.subgroup, 0
    stride = 2 if residues.presentation.is_group else 1
    orders = {x: residues.order(residues.letters[x], LARGEST_ORDER) or 0 for x in subgroup.outside}
    for letter, run in groupby(word):
        generator, length = letter - letter % stride, len(list(run))
        if generator in orders:
            powers = [len(known) for known in subgroup.generators if set(known) == {generator}]
            if powers:
                count += length % min(powers)
            elif stride == 1 and orders[generator] > 2:
                count += sum(divmod(length, orders[generator] - 1))
            else:
                count += length
    return count
