"""The bottom of a chain: a small subgroup whose relations happen to be easy to prove.

Most subgroups' are not, so many are tried. A permutation image says which words generate small ones.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, islice, product
from typing import Any, NamedTuple

from relcert.algebra.finite_groups.actions import Images, degree_of
from relcert.algebra.presentations import Word, inverse, substituted, turned, with_inverses
from relcert.budget import Meter, Search
from relcert.certificates.records import Derived, Lemma, Step

from ..cosets.enumeration import Enumeration
from ..cosets.equations import meetings
from ..derivations import backwards, changing, restated, side_by_side
from ..goals import Pair
from ..least_words import LeastWords
from .terms import Consequences, Term

LARGEST_SUBGROUP = 3_000
LARGEST_INDEX = 60_000
MOST_SHORT_ELEMENTS = 160_000
FEWEST_PAIRED = 20  # words, if the generators are fewer
MOST_ENLARGED, LARGEST_ENLARGED = 5, 200
MOST_ADDED = 250  # short words, of which each is added in turn
MOST_GENERATORS = 14  # of a subgroup; with many short ones its relations are short too
MOST_GENERATORS_IN_COVER, MOST_SEEDS = 8, 30
MOST_PRODUCTS, MOST_RELATIONS = 3_000, 8_000  # that are listed for one subgroup
MOST_TRIED = 6  # subgroups, of those with the most relations
COSETS_PER_ELEMENT, FEWEST_COSETS = 50, 2_000
MOST_ENUMERATIONS = 2  # of a term's cosets, which are the costly ones
STEPS_PER_TURN = 80_000

Element = Any  # the images of the base points, as bytes or else as a string: `translate` moves both quickly


class Image(Meter):
    """A permutation group on a term's own letters. Elements are told apart by the images of the `base`."""

    def __init__(self, images: Images, base: Sequence[int]) -> None:
        def packed(points: Iterable[int]) -> Element:
            return bytes(points) if degree_of(images) <= 256 else "".join(map(chr, points))

        super().__init__(STEPS_PER_TURN)
        self.tables = [packed([*image, *range(len(image), 256)]) for image in images]
        self.one = packed(base)

    def table(self, word: Word) -> Element:
        table = self.tables[word[0]]
        for letter in word[1:]:
            table = table.translate(self.tables[letter])
        return table

    def generated(self, words: Sequence[Word], most: int) -> frozenset[Element] | None:
        tables, elements, seen = [*map(self.table, words)], [self.one], {self.one}
        for element in elements:
            for table in tables:
                if (moved := element.translate(table)) not in seen:
                    seen.add(moved)
                    elements.append(moved)
            if len(elements) > most:
                break
        self.work += len(elements) * len(tables)
        return frozenset(seen) if len(seen) <= most else None

    def rest(self) -> Search[None]:
        if self.turn_is_over():
            yield "looking for a small subgroup of a stabiliser"

    def short_words(self) -> Search[dict[Element, Word]]:
        """For the elements nearest to 1, shortest first."""
        words: dict[Element, Word] = {self.one: ()}
        elements = [self.one]
        for element in elements:
            for letter, table in enumerate(self.tables):
                if (moved := element.translate(table)) not in words:
                    words[moved] = (*words[element], letter)
                    elements.append(moved)
            self.work += len(self.tables)
            yield from self.rest()
            if len(elements) > MOST_SHORT_ELEMENTS:
                break
        return words


def _one_of_each_pair(words: Iterator[Word], image: Image) -> Iterator[Word]:
    """Without the words for 1, for earlier elements and for their inverses."""
    seen = {image.one}
    for word in filter(None, words):
        if image.one.translate(image.table(word)) not in seen:
            seen.update(image.one.translate(image.table(either)) for either in (word, inverse(word)))
            yield word


class Candidate(NamedTuple):
    size: int
    seeds: Sequence[Word]  # which generate it
    generators: list[Word]  # those, and its shortest elements
    relations: list[Pair]  # among the generators, which the completion can show


def _candidates(consequences: Consequences, image: Image) -> Search[list[Candidate]]:
    """Those with the most relations first. They come from pairs, and from the best by one more word."""
    words = yield from image.short_words()
    short = list(islice(_one_of_each_pair(iter(words.values()), image), MOST_ADDED))
    found: dict[frozenset[Element], Candidate] = {}

    def consider(seeds: Sequence[Word]) -> Search[None]:
        subgroup = image.generated(seeds, LARGEST_SUBGROUP)
        if subgroup and subgroup not in found:
            members = sorted(
                (words[element] for element in subgroup if element in words), key=lambda w: (len(w), w)
            )
            generators = list(islice(_one_of_each_pair(iter([*seeds, *members]), image), MOST_GENERATORS))
            found[subgroup] = Candidate(
                len(subgroup), seeds, generators, _easy_relations(consequences, generators)
            )
            image.work += STEPS_PER_TURN // 2
        yield from image.rest()

    def ranked() -> list[frozenset[Element]]:
        return sorted(found, key=lambda subgroup: -len(found[subgroup].relations))

    pool, enlarged = short[: max(len(image.tables) // 2, FEWEST_PAIRED)], set()
    for seeds in [*combinations(pool, 2), *combinations(pool[:1], 1)]:
        yield from consider(seeds)
    for _ in range(MOST_ENLARGED):
        if subgroup := next((s for s in ranked() if s not in enlarged and len(s) <= LARGEST_ENLARGED), None):
            enlarged.add(subgroup)
            for word in short:
                element = image.one.translate(image.table(word))
                if not any(element in other and subgroup <= other for other in found):
                    yield from consider([*found[subgroup].seeds, word])
    return [found[subgroup] for subgroup in ranked()]


def _relations(letters: Sequence[int], start: Hashable, step: Callable[[Any, int], Hashable]) -> list[Pair]:
    """Pairs of words that `step` takes to one place. The first of each holds no other first."""
    ball = LeastWords(start, letters, step)
    while not ball.is_whole and len(ball.words) <= MOST_PRODUCTS and len(ball.collisions) <= MOST_RELATIONS:
        ball.multiply_next()
    return ball.collisions


def _without_turns(pairs: list[Pair]) -> list[Pair]:
    """One relation for each cyclic relator and its inverse."""
    kept: dict[Word, Pair] = {}
    for left, right in pairs:
        relator = left + inverse(right)
        turns = (turned(word, k) for word in (relator, inverse(relator)) for k in range(len(word)))
        kept.setdefault(min(turns), (left, right))
    return list(kept.values())


def _easy_relations(consequences: Consequences, generators: Sequence[Word]) -> list[Pair]:
    """Those among the generators that the completion can show."""
    meanings = with_inverses(generators)
    return _relations(range(len(meanings)), (), lambda form, k: consequences.reduced(form + meanings[k]))


def _presented(consequences: Consequences, generators: Sequence[Word], pairs: list[Pair]) -> Term:
    """The subgroup, with lemmas for its easy relations."""
    lower, meanings = consequences.term.below(generators), with_inverses(generators)

    def reducing(word: Word) -> list[Step]:
        form, steps = Word(), list[Step]()
        for letter in word:
            steps += [
                (len(form), lower.definitions[letter]),
                (0, consequences.reduction(form + meanings[letter])),
            ]
            form = consequences.reduced(form + meanings[letter])
        return changing(steps)

    def joining(left: Word, right: Word) -> list[Step]:
        return reducing(left) + backwards(reducing(right))

    return lower.knowing(
        [
            Derived(lower.theory, lower.spelled(left), lower.spelled(right), partial(joining, left, right))
            for left, right in _without_turns(pairs)
        ]
    )


def _within_cover(
    consequences: Consequences, image: Image, cover: Term, generators: Sequence[Word], elements: Enumeration
) -> Search[Term | None]:
    """The proved relations have left a group with more elements than the image's subgroup. This is as large a
    subgroup of it as can be found that has no more than its own image."""
    meanings = with_inverses(generators)
    factors: dict[Word, Word] = {}  # by a short word of the term, a product of the cover's letters for it
    for some in [*product(range(len(meanings))), *product(range(len(meanings)), repeat=2)]:
        factors.setdefault(consequences.reduced(substituted(some, meanings)), some)
    words = list(_one_of_each_pair(iter(sorted(factors, key=len)), image))
    best: tuple[int, Sequence[Word], set[int]] = (1, (), set())
    for seeds in [*combinations(words[:MOST_SEEDS], 1), *combinations(words[:MOST_SEEDS], 2)]:
        nodes = elements.orbit([cover.spelled(factors[word]) for word in seeds]).nodes
        if best[0] < len(nodes) <= LARGEST_SUBGROUP and not image.generated(seeds, len(nodes) - 1):
            best = len(nodes), seeds, set(nodes.tolist())
        image.work += 500
        yield from image.rest()
    members = [word for word in words if elements.end(cover.spelled(factors[word])) in best[2]]
    chosen = list(dict.fromkeys([*best[1], *members]))[:MOST_GENERATORS_IN_COVER]
    if not chosen:
        return None
    lower, theory = consequences.term.below(chosen), cover.theory
    in_cover: list[Lemma] = []  # by generator: its letter = its product of the cover's letters
    for word, definition in zip(chosen, lower.definitions[::2], strict=True):
        expansion = side_by_side(theory, [cover.definitions[k] for k in factors[word]])
        reduction = consequences.reduction(substituted(factors[word], meanings))
        steps = [(0, definition), (0, reduction.reversed), (0, expansion.reversed)]
        in_cover.append(Derived(theory, definition.left, expansion.left, steps))
    pairs = _relations(range(len(chosen)), 1, lambda node, k: elements.end(in_cover[k].right, node))
    sides = [[side_by_side(theory, [in_cover[k] for k in word]) for word in pair] for pair in pairs]
    met = meetings(elements, [(left.right, right.right) for left, right in sides])
    return lower.knowing(
        [restated(lemma, u.reversed, v.reversed) for (u, v), lemma in zip(sides, met, strict=True)]
    )


def _enumerated(
    consequences: Consequences, image: Image, candidate: Candidate
) -> Search[tuple[Term, Enumeration] | None]:
    """The candidate or a subgroup of it, with no more elements than its image has; and those elements."""
    limit = COSETS_PER_ELEMENT * candidate.size + FEWEST_COSETS
    term = _presented(consequences, candidate.generators, candidate.relations)
    if not (yield from (elements := term.cosets()).run(limit)):
        return None
    if elements.live <= candidate.size:
        return term, elements
    part = yield from _within_cover(consequences, image, term, candidate.generators, elements)
    return (part, elements) if part and (yield from (elements := part.cosets()).run(limit)) else None


def bottom_levels(
    consequences: Consequences, image: Image, order: int, max_cosets: int
) -> Search[tuple[Term, list[Enumeration]] | None]:
    """A subgroup, with its elements and its cosets in the term. The term's image has this order."""
    candidates = (c for c in (yield from _candidates(consequences, image)) if order <= LARGEST_INDEX * c.size)
    enumerations = 0
    for candidate in islice(candidates, MOST_TRIED):
        if enumerations < MOST_ENUMERATIONS and (
            found := (yield from _enumerated(consequences, image, candidate))
        ):
            (lower, elements), enumerations = found, enumerations + 1
            if (yield from (cosets := consequences.term.cosets(lower)).run(max_cosets)):
                return lower, [elements, cosets]
    return None
