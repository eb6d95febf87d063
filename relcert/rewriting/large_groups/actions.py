"""Finding actions of a group on up to a few hundred points."""

from collections.abc import Iterator
from itertools import count
from random import Random

from relcert.algebra.finite_groups.actions import Images, degree_of, on_orbit
from relcert.algebra.presentations import Word, freely_reduced, inverse
from relcert.budget import Meter, Search
from relcert.certificates.records import Theory

from ..cosets.alphabets import Alphabet
from ..cosets.enumeration import SLICE, Enumeration
from ..cosets.folding import expanded
from ..subgroups.actions import small_actions
from .terms import Term

LARGEST_DEGREE = 600
BACKTRACKED_DEGREE = 64
MOST_STARTS = 100
FEWEST_COSETS = 2_000
SETUP_WORK = 300_000  # in the enumeration's units


def actions(theory: Theory) -> Iterator[Images | None]:
    """Transitive ones, and None after each turn's work. Backtracking and guessing take turns, without end."""
    searches = [small_actions(theory.presentation, BACKTRACKED_DEGREE), _on_guessed_cosets(theory)]
    while True:
        for search in searches:
            yield next(search, None)


def standardised(images: Images) -> Images:
    """A transitive action, numbered from the point whose table is least. Short words return there soonest."""
    degree = degree_of(images)
    tables = (on_orbit(images, (point,), degree) or images for point in range(min(degree, MOST_STARTS)))
    return min(tables, key=lambda table: list(zip(*table, strict=True)))


def on_cosets_of(term: Term, max_cosets: int) -> Search[Images | None]:
    """The whole group's action on the cosets of a term."""
    theory = term.theory
    words = [freely_reduced(expanded(theory, (letter,)).right) for letter in term.letters[::2]]
    cosets = Enumeration(Alphabet.of(theory), words)
    return cosets.action.tolist() if (yield from cosets.run(max_cosets)) else None


def _on_guessed_cosets(theory: Theory) -> Iterator[Images | None]:
    """Of what a few random words generate. Now and then an enumeration is allowed more cosets."""
    alphabet, random, letters = Alphabet.of(theory), Random(0), range(theory.presentation.letter_count)
    powers = [r.word[: r.period * k] for r in alphabet.relators for k in _divisors(len(r.word) // r.period)]
    torsion = sorted({*powers, *((x,) for x in letters[::2])}, key=lambda word: (len(word), word))[:12]

    def element() -> Word:
        """Conjugates of elements of small order generate proper subgroups more often than other words do."""
        way = tuple(random.choices(letters, k=random.randrange(9)))
        middle = torsion[min(random.randrange(len(torsion)) for _ in range(2))]
        return freely_reduced(way + middle + inverse(way))

    meter = Meter(SLICE)
    for attempt in count(1):
        cosets = Enumeration(alphabet, [word for _ in range(random.randint(2, 3)) if (word := element())])
        limit = FEWEST_COSETS * min(attempt & -attempt, 64)
        while cosets.advance(limit):
            yield None
        if cosets.closed and 1 < cosets.live <= LARGEST_DEGREE:
            yield cosets.action.tolist()
        if meter.turn_is_over(cosets.work % SLICE + SETUP_WORK):
            yield None


def _divisors(number: int) -> list[int]:
    """The proper ones."""
    return [k for k in range(1, number) if number % k == 0]
