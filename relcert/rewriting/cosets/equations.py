"""Enumeration as a prover: two words are equal once their paths meet, even if the table never closes."""

from collections.abc import Sequence
from random import Random

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma

from ..goals import Pair
from .alphabets import Alphabet
from .enumeration import SLICE, Enumeration
from .towers import SETUP_WORK

MAX_COSETS = 32_000
FIRST_SLICE = 5_000
MOST_RELATED = 10


def meetings(enumeration: Enumeration, pairs: Sequence[Pair]) -> list[Lemma]:
    """Lemmas for the pairs whose paths meet. The enumeration has laid the paths, and has no subgroup."""
    met = [pair for pair in pairs if enumeration.end(pair[0]) == enumeration.end(pair[1])]
    if not met:
        return []
    theory, steps = enumeration.alphabet.theory, enumeration.record([word for pair in met for word in pair])
    return [Lemma(theory, *pair, "equal_by_cosets", steps, *pair) for pair in met]


def prove_equation(
    alphabet: Alphabet, left: Word, right: Word, max_cosets: int = MAX_COSETS, strategy: str | None = None
) -> Search[Lemma | None]:
    enumeration = Enumeration(alphabet, (), strategy, (left, right))
    work, running = FIRST_SLICE, True
    while running and enumeration.end(left) != enumeration.end(right):
        running = enumeration.advance(max_cosets, work)
        if running and work == SLICE:
            yield f"{enumeration.live:,} cosets"
        work = min(2 * work, SLICE)
    if enumeration.work + SETUP_WORK * len(alphabet.equations) > SLICE // 8:
        yield None
    return next(iter(meetings(enumeration, [(left, right)])), None)


def related_letters(alphabet: Alphabet, word: Word, count: int, random: Random) -> list[int]:
    """The word's letters and about `count` more, taken from the relations that lack the fewest."""
    inverse = alphabet.inverses.letter if alphabet.invertible else lambda letter: letter
    chosen = {min(x, inverse(x)) for x in alphabet.spelled(word).right}
    supports = []
    for lemma in alphabet.equations:
        letters = lemma.left + lemma.right
        support = {min(x, inverse(x)) for x in letters}
        commutes = len(letters) == 4 and len(support) == 2
        supports.append((support, 0.05 if commutes else 1.0))
    wanted = len(chosen) + count
    while len(chosen) < wanted:
        near = [(s, weight) for s, weight in supports if not s <= chosen and not s.isdisjoint(chosen)]
        if not near:
            break
        weights = [weight * len(s & chosen) ** 2 / len(s - chosen) ** 2 for s, weight in near]
        chosen |= random.choices(near, weights)[0][0]
    return sorted(chosen)


def prove_on_subalphabets(
    alphabet: Alphabet, left: Word, right: Word, tries: int, seed: int = 0, max_cosets: int = MAX_COSETS
) -> Search[Lemma | None]:
    """Enumerates on random small sets of letters around the goal's: with fewer letters it reaches further."""
    random, tried = Random(seed), set()
    for attempt in range(tries):
        count = random.randint(1, MOST_RELATED) if attempt or seed else 0
        letters = tuple(related_letters(alphabet, left + right, count, random))
        if letters not in tried:
            tried.add(letters)
            if lemma := (yield from prove_equation(alphabet.restricted(letters), left, right, max_cosets)):
                return lemma
    return None
