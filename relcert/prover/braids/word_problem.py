"""The `garside` tactic: equations and inequations in Artin's presentation of the braids."""

from relcert.algebra.presentations import Presentation
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided, Unsuited
from relcert.rewriting.braids.artin import Artin, recognise
from relcert.rewriting.braids.colourings import Colouring, separating
from relcert.rewriting.braids.garside import MAX_STEPS, Garside
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.search import Moves, meet

from ..job import Answer, Job, equal_form

SHORT_EQUATION = 16  # letters
NEARBY_WORDS = 200


def _structure(presentation: Presentation) -> Artin:
    if artin := recognise(presentation):
        return artin
    raise Unsuited(f"{presentation.name} does not have Artin's relations for the braids")


def settle(job: Job, goals: Goals, max_steps: int = MAX_STEPS) -> Search[None]:
    """In a quotient of the braids it can only prove equations, and tries only if it is named."""
    theory = goals.theory
    artin = _structure(theory.presentation)
    colouring = Colouring(artin, 0)
    is_quotient = any(colouring.separates(left, right) for _, left, right in artin.others)
    if is_quotient and job.claim.tactic != "garside":
        return
    garside = Garside(theory, artin, max_steps)
    braiding = Record("braiding", theory, artin.strands, artin.crossings)
    apart = {pair for pair in goals.open_in_own_letters() if colouring.separates(*pair)}
    # One distinct pair may decide the claim, and costs no derivation.
    for pair in sorted(goals.open_in_own_letters(), key=lambda pair: pair not in apart):
        lemma = None if pair in apart else (yield from _derivation(job, garside, pair))
        if lemma is not None:
            goals.prove(lemma)
        elif is_quotient:
            raise Undecided(
                f"the words are different braids, but {theory.presentation.name} has more relations"
            )
        else:
            witness = colouring if pair in apart else separating(artin, *pair)
            goals.refute(
                pair, Record("distinct_by_braiding", braiding, witness.modulus, witness.matrices, *pair)
            )
            if job.claim.query != "unequal":
                return


def _derivation(job: Job, garside: Garside, pair: Pair) -> Search[Lemma | None]:
    """Short words are often a few relations apart, which is easier to read than two normal forms."""
    if job.claim.tactic != "garside" and len(pair[0] + pair[1]) <= SHORT_EQUATION:
        if ("moves", garside) not in job.shared:
            job.shared["moves", garside] = Moves(garside.theory)
        if lemma := (yield from meet(job.shared["moves", garside], *pair, NEARBY_WORDS)):
            return lemma
    return (yield from garside.equation(*pair))


def normal_form(job: Job, max_steps: int = MAX_STEPS) -> Search[Answer | None]:
    if job.claim.tactic != "garside":  # with no tactic named, the claim asks for the shortlex-least word
        return None
    presentation = job.subject["presentation"]
    garside = Garside(job.theory(presentation), _structure(presentation), max_steps)
    return equal_form((yield from garside.normal_form(job.subject["word"])))
