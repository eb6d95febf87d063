"""Finding the trees of the checker's `peak_reduction`: a way round every peak, by cases on residues.

Here a vector's height is its number of odd entries. A peak of (s, t) is a vector u with s u lower and t u no
higher. A class is split until it holds no peak, or until the valley found for a random member serves for all.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from operator import add, mul
from random import Random
from typing import Any, NamedTuple

from relcert.budget import Search
from relcert.certificates.records import Lemma

from .columns import Column, lowering, stepped
from .lowering import Lowering
from .paths import Path, gates_of
from .unitaries import Entry, Syllable, Vector, is_odd

SAMPLES = 60  # drawn from a class, before it is taken to hold no scaled unit vector

Class = Sequence[Vector]  # generators of a lattice, and then a centre
Form = list[int]  # a number's values on those
Tree = list[Any]


class Valley(NamedTuple):
    """The lemma is: last t = m path[-1] ... path[0] s, for a monomial m."""

    path: tuple[Syllable, ...]
    last: Syllable | None
    lemma: Lemma


class Undetermined(Exception):
    """The parity of a form varies on the class, and the answer depends on it."""

    def __init__(self, form: Form) -> None:
        self.form = form


def parity(form: Form) -> int:
    if any(value & 1 for value in form[:-1]):
        raise Undetermined(form)
    return form[-1] & 1


def coordinates(entries: Iterable[Entry]) -> Iterator[Form]:
    return map(list, zip(*entries, strict=True))


def oddness(vectors: Class, index: int) -> Form:
    return [sum(vector[index]) & 1 for vector in vectors]


def drop(before: Class, after: Class, indices: Iterable[int]) -> int:
    """How much lower each vector becomes, if only these entries change."""
    changes = ((oddness(before, index), oddness(after, index)) for index in indices)
    return sum(parity(old) - parity(new) for old, new in changes if old != new)


def halves(vectors: Class, form: Form) -> tuple[Tree, list[Class]]:
    """The start of the checker's node that splits by the parity of a form, and its two classes."""
    variable, *others = odd = [position for position, value in enumerate(form[:-1]) if value & 1]

    def shifted(vector: Vector) -> Vector:
        return tuple(tuple(map(add, x, y)) for x, y in zip(vector, vectors[variable], strict=True))

    lattice = [shifted(vector) if position in odd else vector for position, vector in enumerate(vectors[:-1])]
    return ["split", variable, others], [[*lattice, vectors[-1]], [*lattice, shifted(vectors[-1])]]


def norm_tree(vectors: Class) -> Tree:
    """For a class whose norms are all wrong: an odd norm shows at once, and else each coordinate counts."""
    try:
        if not parity([sum(map(sum, vector)) for vector in vectors]):
            for form in coordinates(sum(vector, ()) for vector in vectors):
                parity(form)
    except Undetermined as open_case:
        node, parts = halves(vectors, open_case.form)
        return [*node, *map(norm_tree, parts)]
    return ["norm"]


class Trees:
    """The trees of one pair of syllables on the first indices, at each size. They share their valleys."""

    def __init__(self, engine: Lowering, s: Syllable, t: Syllable, number: Callable[[Syllable], int]) -> None:
        self.engine, self.ring, self.s, self.t, self.number = engine, engine.ring, s, t, number
        self.valleys: dict[int, list[Valley]] = {}  # by the first odd entry that s and t leave alone
        self.random = Random(0)
        self._mixed = cache(self.ring.mixed)  # a split changes few of a class's vectors

    def tree(self, size: int) -> Search[Tree]:
        degree = self.ring.degree
        root = [
            tuple(tuple(int(r * degree + a == one) for a in range(degree)) for r in range(size))
            for one in range(size * degree + 1)
        ]
        return self._grown(root)

    def _grown(self, vectors: Class) -> Search[Tree]:
        try:
            return (yield from self._leaf(vectors))
        except Undetermined as open_case:
            node, parts = halves(vectors, open_case.form)
        for part in parts:
            node.append((yield from self._grown(part)))
        return node

    def _image(self, syllable: Syllable, vectors: Class) -> Class | None:
        """None if it is fractional throughout."""
        images = [self._mixed(syllable, vector) for vector in vectors]
        if None in images:
            for form in coordinates(self.ring.twice_mixed(syllable, vector)[0] for vector in vectors):
                if parity(form):
                    return None
        return [image for image in images if image]

    def _leaf(self, vectors: Class) -> Search[Tree]:
        first = self._image(self.s, vectors)
        if first is None or drop(vectors, first, self.s[:2]) <= 0:
            return ["not_lower"]
        second = self._image(self.t, vectors)
        if second is None or drop(vectors, second, self.t[:2]) < 0:
            return ["higher"]
        peak = next(filter(self._has_unit_norm, (self._sample(vectors) for _ in range(SAMPLES))), None)
        if peak is None:
            return norm_tree(vectors)
        others = range(max(self.s.high, self.t.high) + 1, len(peak))
        overlap = len(self.s.indices & self.t.indices) == 1  # only then does a valley need another index
        known = self.valleys.setdefault(
            next((r for r in others if overlap and parity(oddness(vectors, r))), 0), []
        )
        valley = next((valley for valley in known if self._stays_low(valley, [peak])), None)
        if valley is None:
            valley = yield from self._valley(peak)
            known.append(valley)
            yield f"finding valleys in dimension {len(peak)}"
        if not self._stays_low(valley, vectors):
            raise ValueError("a valley fails on the whole class of a vector that it serves")
        return [
            "valley",
            [*map(self.number, valley.path)],
            valley.last and self.number(valley.last),
            valley.lemma,
        ]

    def _stays_low(self, valley: Valley, vectors: Class) -> bool:
        reached: Class | None = vectors
        touched: set[int] = set()
        for syllable in (self.s, *valley.path):
            touched |= syllable.indices
            reached = reached and self._image(syllable, reached)
            if reached is None or drop(vectors, reached, sorted(touched)) <= 0:
                return False
        return True

    def _sample(self, vectors: Class) -> Vector:
        weights = [*(self.random.getrandbits(8) for _ in vectors[:-1]), 1]
        return tuple(
            tuple(sum(map(mul, weights, form)) for form in coordinates(entries))
            for entries in zip(*vectors, strict=True)
        )

    def _has_unit_norm(self, vector: Vector) -> bool:
        """Whether the norm may be that of a scaled unit vector. Over Z[i] its parity is enough."""
        odd = sum(c & 1 for entry in vector for c in entry)
        return odd % self.ring.degree == 0 or odd == 2

    def _valley(self, vector: Vector) -> Search[Valley]:
        """Flattens the path from s u over u to t u, and down from there if that is as high."""
        ring, engine, s, t = self.ring, self.engine, self.s, self.t
        peak = Column(0, (*vector, *[(0,) * ring.degree] * (engine.alphabet.size - len(vector))))
        end, last = stepped(ring, t, peak), None
        if end.height == peak.height:
            last = lowering(ring, end, t.low, t.high) if is_odd(end.vector[t.low]) else s
        words = (engine.alphabet.word(gates_of(side)) for side in ([last, t] if last else [t], [s]))
        derivation, over = engine.quotient(*words)
        path = Path(engine.table, over)
        yield from engine.flatten(path, stepped(ring, s, peak), peak.height)
        return Valley(tuple(path.read), last, derivation.apply_all(path.derivation.steps).lemma())
