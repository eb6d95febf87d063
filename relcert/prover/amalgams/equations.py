"""Equations and almost-normal forms, by rewriting among finite subgroups."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.corners import Corners
from relcert.rewriting.amalgams.forms import almost_normal_form
from relcert.rewriting.amalgams.gates import side_by_side
from relcert.rewriting.amalgams.lifting import Lifting
from relcert.rewriting.amalgams.reduction import loop
from relcert.rewriting.cosets.folding import expanded
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Goals
from relcert.rewriting.syllables.residues import Residues
from relcert.rewriting.two_level import Synthesiser

from ..job import Answer, Job
from ..words.models import separate
from .setting import Setting, prepare, residues_of

SHOWN_GATES = 200


def normal_form(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    presentation, word = job.subject["presentation"], job.subject["word"]
    setting = yield from prepare(job, residues_of(job, presentation, model), finite)
    corners = yield from setting.glued()
    gates, folded = corners.gates, corners.gates.fold(word, corners.frames)
    form = almost_normal_form(corners, folded.right)
    lemma = chained(folded, form.lemma, expanded(gates.theory, form.lemma.right))
    shown = gates.spell(form.lemma.right[:SHOWN_GATES]) + " ..." * (len(form.lemma.right) > SHOWN_GATES)
    notes = f"syllables: {form.edges_before} before, {form.edges_after} after", f"in gates: {shown}"
    return Answer(presentation.spell(lemma.right), Record("equal_form", gates.theory, lemma), notes)


def settle(
    job: Job, goals: Goals, model: Model | None = None, finite: Sequence[Subgroup] = ()
) -> Search[None]:
    presentation = goals.theory.presentation
    residues = residues_of(job, presentation, model)
    pairs = [pair for pair in goals.open_in_own_letters() if residues.agrees(*pair)]
    if len(pairs) < len(goals.open_in_own_letters()):
        yield from separate(job, goals, model)
    if not pairs:
        return
    setting = yield from prepare(job, residues, finite)
    prover = Prover(setting, (yield from setting.glued()))
    for pair in filter(goals.is_open, pairs):
        if lemma := (yield from prover.equate(*pair)):
            # The engine has a theory of its own, so the equation crosses over as a fact.
            fact = Record("equal", lemma.theory, [pair], [lemma])
            goals.prove(Lemma(goals.theory, *pair, "recall", goals.theory, fact, 0, 0, 1))
    if any(map(goals.is_open, pairs)):
        reason = "rewriting among the finite subgroups did not close it; add a stepping stone"
        raise Undecided(reason, setting.amalgam.open_relations())


class Prover:
    """Contracts an equation's loop. If the file declares a map to a group with a decision procedure, what is
    left is derived there and carried back by the Reidemeister-Schreier table.
    """

    def __init__(self, setting: Setting, corners: Corners) -> None:
        self.job, self.corners, self.gates = setting.job, corners, corners.gates
        self._larger: tuple[Lifting, Synthesiser] | None = None
        self._maps = [
            each for each in self.job.all_declared(Map) if each.source == self.gates.theory.presentation
        ]
        self._images: dict[int, tuple[Word, Lemma | None]] = {}  # of a gate, and what that writes = the gate

    def equate(self, left: Word, right: Word) -> Search[Lemma | None]:
        """For words in the presentation's letters, with equal matrices."""
        gates, frames = self.gates, self.corners.frames
        first, second = gates.fold(left, frames), gates.fold(right, frames)
        least = loop(self.corners, first.right, second.right)
        rest = (
            frames.base.equate(least.right, ())
            if len(least.right) == 1
            else (yield from self._lifted(least.right))
        )
        return rest and chained(
            first, gates.isolate(chained(least, rest), 0, len(first.right)), second.reversed
        )

    def _lifted(self, path: Word) -> Search[Lemma | None]:
        """path = 1"""
        while self._larger is None and self._maps:
            self._larger = yield from self._embed(self._maps.pop(0))
        if self._larger is None:
            return None
        lifting, synthesiser = self._larger
        spelled = self.corners.frames.in_gates(path)
        for letter in spelled.right:
            if letter not in self._images:
                image = lifting.mapping.apply(expanded(self.gates.theory, (letter,)).right)
                image = (yield from synthesiser.normalise(image)).right
                self._images[letter] = image, lifting.equate(image, (letter,))
        trips = [trip for letter in spelled.right if (trip := self._images[letter][1])]
        if len(trips) < len(spelled.right):
            return None
        lemma = yield from synthesiser.equate(tuple(y for x in spelled.right for y in self._images[x][0]), ())
        return lemma and chained(
            spelled, side_by_side(self.gates.theory, trips).reversed, lifting.lift(lemma, 0)
        )

    def _embed(self, mapping: Map) -> Search[tuple[Lifting, Synthesiser] | None]:
        target, residues = self.job.theory(mapping.target), self.gates.residues
        synthesiser = Synthesiser.of(target)
        for outer in map(Residues.of, self.job.models_of(mapping.target) if synthesiser else ()):
            images = zip(mapping.images, residues.letters, strict=True)
            same = outer.prime == residues.prime and outer.dimension == residues.dimension
            if (
                synthesiser
                and same
                and all((outer.evaluate(image) == matrix).all() for image, matrix in images)
            ):
                lifting = Lifting(self.corners, mapping, target, outer, None)
                return (lifting, synthesiser) if (yield from lifting.close()) else None
        return None
