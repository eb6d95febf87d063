"""The `garside` tactic: equations and inequations in Artin's presentation of the braids."""

from collections.abc import Iterator
from itertools import count
from random import Random

from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.braids.artin import Artin, recognise
from relcert.rewriting.braids.garside import MAX_STEPS, Garside
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.search import Moves, meet

from ..job import Answer, Job

Matrix = tuple[int, int, int, int]

FIRST_MODULUS = 2**61 - 1
SHORT_EQUATION = 16  # letters
NEARBY_WORDS = 200


class Colouring:
    """A random matrix of determinant 1 on each strand. At a crossing, one conjugates the other.

    Artin's action on a free group is faithful, so different braids almost always move them differently.
    """

    def __init__(self, artin: Artin, seed: int) -> None:
        random = Random(seed)
        self.crossings = artin.crossings
        self.modulus = modulus = (FIRST_MODULUS << 64 * seed) | 1
        self.matrices: list[Matrix] = []
        for _ in range(artin.strands):
            x, y, z = (random.randrange(modulus) for _ in range(3))
            shears = self._product((1, x, 0, 1), (1, 0, y, 1))
            self.matrices.append(self._product(shears, (1, z, 0, 1)))

    def _product(self, x: Matrix, y: Matrix) -> Matrix:
        modulus = self.modulus
        return (
            (x[0] * y[0] + x[1] * y[2]) % modulus,
            (x[0] * y[1] + x[1] * y[3]) % modulus,
            (x[2] * y[0] + x[3] * y[2]) % modulus,
            (x[2] * y[1] + x[3] * y[3]) % modulus,
        )

    def _after(self, word: Word) -> list[Matrix]:
        colours = self.matrices.copy()
        for letter in word:
            i = abs(self.crossings[letter])
            x, y = colours[i - 1 : i + 1]
            both = self._product(x, y)  # a crossing keeps the product of its two colours
            if self.crossings[letter] > 0:
                colours[i - 1 : i + 1] = self._product(both, (x[3], -x[1], -x[2], x[0])), x
            else:
                colours[i - 1 : i + 1] = y, self._product((y[3], -y[1], -y[2], y[0]), both)
        return colours

    def separates(self, left: Word, right: Word) -> bool:
        return self._after(left) != self._after(right)


def _structure(job: Job, presentation: Presentation) -> Artin | None:
    artin = recognise(presentation)
    if artin is None and job.claim.tactic == "garside":
        raise Undecided(f"{presentation.name} does not have Artin's relations for the braids")
    return artin


def settle(job: Job, goals: Goals, max_steps: int = MAX_STEPS) -> Search[None]:
    """In a quotient of the braids it can only prove equations, and tries only if it is named."""
    theory = goals.theory
    artin = _structure(job, theory.presentation)
    if artin is None:
        return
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
            witness = colouring if pair in apart else next(_separating(artin, pair))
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


def _separating(artin: Artin, pair: Pair) -> Iterator[Colouring]:
    """Further colourings, with ever longer moduli, for different braids that the first one took for equal."""
    return (colouring for seed in count(1) if (colouring := Colouring(artin, seed)).separates(*pair))


def normal_form(job: Job, max_steps: int = MAX_STEPS) -> Search[Answer | None]:
    presentation = job.subject["presentation"]
    artin = _structure(job, presentation) if job.claim.tactic == "garside" else None
    if artin is None:  # with no tactic named, the claim asks for the shortlex-least word
        return None
    lemma = yield from Garside(job.theory(presentation), artin, max_steps).normal_form(job.subject["word"])
    return Answer(presentation.spell(lemma.right), Record("equal_form", lemma.theory, lemma))
