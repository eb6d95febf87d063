"""The `jones_form` tactic: equations and inequations in the monoids of planar diagrams."""

from relcert.algebra.diagrams import PlanarDiagram
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.certificates.records import Record
from relcert.errors import Unsuited
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Goals
from relcert.rewriting.temperley_lieb.jones_form import JonesForm, TemperleyLieb, recognise

from ..job import Answer, Job, equal_form


def _structure(presentation: Presentation) -> TemperleyLieb:
    if structure := recognise(presentation):
        return structure
    raise Unsuited(f"{presentation.name} is not a monoid with the Temperley-Lieb relations")


def settle(job: Job, goals: Goals) -> Search[None]:
    """In a quotient of the diagrams, equal forms still prove an equation; different ones refute nothing."""
    theory, presentation = goals.theory, goals.theory.presentation
    structure = _structure(presentation)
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
    if goals.open():
        obstacle = f"over {MOST_STRANDS} strands" if is_faithful else "more relations"
        raise Unsuited(f"the words have different diagrams, but {presentation.name} has {obstacle}")


def normal_form(job: Job) -> Search[Answer | None]:
    # With no tactic named, the claim asks for a proof that no word is less.
    if job.claim.tactic != "jones_form":
        return None
    presentation = job.subject["presentation"]
    form = JonesForm(job.theory(presentation), _structure(presentation))
    return equal_form((yield from form.reduce(job.subject["word"])))
