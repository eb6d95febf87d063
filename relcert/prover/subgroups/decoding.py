"""Maps and models from which the source's word can be read back."""

from itertools import combinations

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation, Word
from relcert.budget import Search, within
from relcert.certificates.records import Record
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import ask
from ..words.models import model_record


def by_code(job: Job, mapping: Map) -> Search[Answer | None]:
    """The test of Sardinas and Patterson, for positive words of a free monoid or group."""
    target, code = mapping.target, mapping.images
    if target.relations or not all(code) or (target.is_group and any(x & 1 for word in code for x in word)):
        return None
    overhangs, pending = set[Word](), list(combinations(code, 2))
    while pending:
        short, long = sorted(pending.pop(), key=len)
        if short == long:
            return None
        if long[: len(short)] == short and (rest := long[len(short) :]) not in overhangs:
            overhangs.add(rest)
            pending += [(rest, word) for word in code]
            if len(overhangs) % 100 == 0:
                yield f"decoding: {len(overhangs):,} overhangs"
    return Answer(True, Record("injective_code", map_record(job, mapping), sorted(overhangs)))


def by_exponents(job: Job, mapping: Map) -> Search[Answer | None]:
    """For a commutative source whose generators stay independent in the target's abelian quotient."""
    source, target = mapping.source, mapping.target
    letters = range(0, source.letter_count, 2 if source.is_group else 1)
    if len(letters) > len(target.generators):
        return None
    for letter in letters if source.is_group else ():
        if any(_exponents(target, mapping.images[letter] + mapping.images[letter + 1])):
            return None
    counters = _dual_weights(target, [mapping.images[letter] for letter in letters])
    if counters is None:
        return None
    pairs = [((x, y), (y, x)) for x, y in combinations(letters, 2)]
    goals = Goals(job.theory(source), pairs, job.lemmas(source))
    yield from within(None, settle(job, goals))
    if any(pair not in goals.equal for pair in pairs):
        return None
    point = Record("action", job.theory(target), 1, [[0]] * target.letter_count)
    signs = (1, -1) if target.is_group else (1,)
    records = [Record("weights", point, 0, [[s * w] for w in weights for s in signs]) for weights in counters]
    lemmas = [goals.equal[pair] for pair in pairs]
    return Answer(True, Record("injective_by_exponents", map_record(job, mapping), records, lemmas))


def _exponents(whole: Presentation, word: Word, divisor: Word = ()) -> list[int]:
    sums = [0] * len(whole.generators)
    for sign, letters in ((1, word), (-1, divisor)):
        for x in letters:
            sums[x >> whole.is_group] += -sign if whole.is_group and x & 1 else sign
    return sums


def _dual_weights(whole: Presentation, words: list[Word]) -> list[list[int]] | None:
    """For each word, weights of the generators that keep the relations and see that word alone."""
    from flint import fmpz_mat

    size, count = len(whole.generators), len(words)
    rows = [_exponents(whole, word) + [int(i == j) for j in range(count)] for i, word in enumerate(words)]
    rows += [_exponents(whole, left, right) + [0] * count for _, left, right in whole.relations]
    echelon, _, rank = fmpz_mat(rows).rref()  # all its pivots are equal
    solutions = [[0] * size for _ in words]
    for row in echelon.tolist()[:rank]:
        pivot = next(column for column, entry in enumerate(row) if entry)
        if pivot >= size:
            return None
        for solution, entry in zip(solutions, row[size:], strict=True):
            solution[pivot] = int(entry)
    return solutions


def by_infinite_order(job: Job, model: Model) -> Search[Answer | None]:
    """For a model of one generator."""
    found = yield from within(None, ask(job, "image_order", model=model))
    if found is None or found.value != "infinite":
        return None
    return Answer(True, Record("faithful_cyclic", model_record(job, model), found.conclusion))
