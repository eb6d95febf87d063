"""Recognising Artin's presentation of the braids, whatever its names, order and form of relations."""

from dataclasses import dataclass
from functools import cached_property

from relcert.algebra.dynkin import path_through
from relcert.algebra.presentations import Presentation, Relation, Word, freely_reduced, inverse, turned
from relcert.certificates.records import Derived, Lemma, Theory

from ..derivations import Derivation, backwards


@dataclass(frozen=True)
class Artin:
    """A presentation with all of Artin's relations. It presents the braids if its `others` hold of them."""

    presentation: Presentation
    letters: tuple[int, ...]  # of sigma_1, sigma_2, ...; in a group any of them may be a generator's inverse
    positions: dict[tuple[int, int], int]  # of the relation between letters[i] and letters[j], for i < j
    others: tuple[Relation, ...]

    @property
    def strands(self) -> int:
        return len(self.letters) + 1

    @cached_property
    def crossings(self) -> list[int]:
        """For each letter of the presentation, i if it is sigma_i and -i if it is the inverse."""
        found = {letter: i for i, letter in enumerate(self.letters, 1)}
        return [found[x] if x in found else -found[x ^ 1] for x in range(self.presentation.letter_count)]

    def relation(self, theory: Theory, i: int, j: int) -> Lemma:
        """x y x = y x y or x y = y x, for x = letters[i] and y = letters[j]."""
        x, y = self.letters[i], self.letters[j]
        left, right = ((x, y, x), (y, x, y)) if abs(i - j) == 1 else ((x, y), (y, x))
        return rearranged(theory.axiom(self.positions[min(i, j), max(i, j)]), left, right)


def recognise(presentation: Presentation) -> Artin | None:
    count, stride = len(presentation.generators), 2 if presentation.is_group else 1
    if len(presentation.relations) < count * (count - 1) // 2:
        return None
    related: dict[frozenset[int], int] = {}
    braiding: dict[tuple[int, int], Word] = {}
    others = []
    for position, relation in enumerate(presentation.relations):
        side = _artin_side(relation, presentation.is_group)
        pair = frozenset(letter // stride for letter in side)
        if len(pair) != 2 or related.setdefault(pair, position) != position:
            others.append(relation)
        elif len(side) == 3:
            braiding[min(pair), max(pair)] = side
    path = path_through(range(count), braiding)
    if path is None or len(related) != count * (count - 1) // 2:
        return None
    letters = [stride * generator for generator in path]
    for i in range(1, count):
        x, y, _ = braiding[min(path[i - 1 : i + 1]), max(path[i - 1 : i + 1])]
        if presentation.is_group:  # x braids with y, and so x^-1 with y^-1
            letters[i] = letters[i - 1] ^ x ^ y
    positions = {(i, j): related[frozenset((path[i], path[j]))] for j in range(count) for i in range(j)}
    return Artin(presentation, tuple(letters), positions, tuple(others))


def _artin_side(relation: Relation, is_group: bool) -> Word:
    """x y x if the relation says that x and y braid, x y if they commute, else the empty word."""
    _, left, right = relation
    if not is_group:
        if len(left) not in (2, 3):
            return ()
        x, y = left[:2]
        return left if (left, right) in (((x, y), (y, x)), ((x, y, x), (y, x, y))) else ()
    _, core = _cyclically_reduced(left + inverse(right))
    for start in range(len(core) if len(core) in (4, 6) else 0):
        x, y, *rest = turned(core, start)
        if rest in ([x ^ 1, y ^ 1], [x, y ^ 1, x ^ 1, y ^ 1]):
            return (x, y, x)[: len(core) // 2]
    return ()


def _cyclically_reduced(word: Word) -> tuple[Word, Word]:
    """(p, core), where the word is p core p^-1 in the free group."""
    word, depth = freely_reduced(word), 0
    while 2 * depth < len(word) and word[depth] == word[-1 - depth] ^ 1:
        depth += 1
    return word[:depth], word[depth : len(word) - depth]


def rearranged(lemma: Lemma, left: Word, right: Word) -> Lemma:
    """left = right, from a lemma whose relator is freely conjugate to theirs or to its inverse."""
    for known in (lemma, lemma.reversed):
        if (known.left, known.right) == (left, right):
            return known
    outer, wanted = _cyclically_reduced(left + inverse(right))
    ways = []
    for known in (lemma, lemma.reversed):
        inner, core = _cyclically_reduced(known.left + inverse(known.right))
        starts = [start for start in range(len(core) + 1) if turned(core, start) == wanted]
        heads = [head for start in starts for head in (inverse(core[:start]), core[start:])]
        ways += [(freely_reduced(outer + head + inverse(inner)), known) for head in heads]
    conjugator, known = min(ways, key=lambda way: len(way[0]))
    # This word cancels down to `left` as it stands, and to `right` once the lemma is applied.
    middle = conjugator + known.left + freely_reduced(inverse(conjugator + known.right) + right)
    before, after = (Derivation(lemma.theory, middle) for _ in range(2))
    after.apply(known, len(conjugator))
    ends = [Derivation(lemma.theory, word).cancel().steps for word in (left, right)]
    steps = ends[0] + backwards(before.cancel().steps) + after.cancel().steps + backwards(ends[1])
    return Derived(lemma.theory, left, right, steps)
