"""The `jones_form` tactic: equations and inequations in the monoids of planar diagrams."""

from relcert.algebra.diagrams import PlanarDiagram
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Goals
from relcert.rewriting.temperley_lieb.jones_form import JonesForm, TemperleyLieb, recognise

from ..job import Answer, Job


def _structure(job: Job, presentation: Presentation) -> TemperleyLieb | None:
    structure = recognise(presentation)
    if structure is None and job.claim.tactic == "jones_form":
        raise Undecided(f"{presentation.name} is not a monoid with the Temperley-Lieb relations")
    return structure


def settle(job: Job, goals: Goals) -> Search[None]:
    """In a quotient of the diagrams, equal forms still prove an equation; different ones refute nothing."""
    theory, presentation = goals.theory, goals.theory.presentation
    structure = _structure(job, presentation)
    if structure is None:
        return
    form, strands = JonesForm(theory, structure), len(structure.letters) + 1
    images = [form.index.get(letter, -1) + 1 for letter in range(presentation.letter_count)]

    def drawn(word: Word) -> tuple[tuple[int, ...], int]:
        diagram = PlanarDiagram.from_word(strands, [images[letter] for letter in word if images[letter]])
        return diagram.partners, sum(diagram.loops + word.count(d) for d in structure.loop)

    is_faithful = all(drawn(left) == drawn(right) for _, left, right in presentation.relations)
    diagrams = Record("diagrams", theory, strands, images)
    for left, right in goals.open_in_own_letters():
        if drawn(left) == drawn(right):
            first, second = (yield from form.reduce(left)), (yield from form.reduce(right))
            goals.prove(chained(first, second.reversed))
        elif is_faithful and strands <= MOST_STRANDS:
            goals.refute((left, right), Record("distinct_by_diagrams", diagrams, left, right))
            if job.claim.query != "unequal":
                return
    if job.claim.tactic == "jones_form" and goals.open():
        obstacle = f"over {MOST_STRANDS} strands" if is_faithful else "more relations"
        raise Undecided(f"the words have different diagrams, but {presentation.name} has {obstacle}")


def normal_form(job: Job) -> Search[Answer | None]:
    presentation = job.subject["presentation"]
    structure = _structure(job, presentation) if job.claim.tactic == "jones_form" else None
    if structure is None:  # with no tactic named, the claim asks for a proof that no word is less
        return None
    lemma = yield from JonesForm(job.theory(presentation), structure).reduce(job.subject["word"])
    return Answer(presentation.spell(lemma.right), Record("equal_form", lemma.theory, lemma))
