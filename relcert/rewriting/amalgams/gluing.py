"""From finite subgroups and short relators to the edges, slides and corner rules of a complex of frames."""

from collections.abc import Iterator, Sequence

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma

from ..cosets.alphabets import Relator
from ..cosets.transversals import Transversal
from ..derivations import Derivation, chained
from .corners import Corners
from .frames import Frames
from .reduction import is_trivial
from .relators import Relators
from .subgroups import SolvedSubgroup

MOST_SIDES = 6


class Star:
    """A finite group H beside the base group B. Its edges are the double cosets of what it shares with B."""

    def __init__(self, frames: Frames, group: SolvedSubgroup, cosets: Transversal) -> None:
        self.frames, self.group, self.cosets, self.gates = frames, group, cosets, frames.gates
        self.shared = self.gates.with_inverses(x for x in group.letters if x in frames.elements)
        self.edges: dict[int, int] = {}  # with their cosets
        self._places: dict[int, tuple[Word, Word]] = {
            0: ((), ())
        }  # by coset: an edge, and a word in B after it
        for coset, word in enumerate(cosets.representatives):
            if coset not in self._places:
                (edge,) = frames.add_edge(word).left
                self.edges[edge] = coset
                self._spread(edge, coset)
        for letter in self.gates.with_inverses(group.letters):
            if letter not in frames:
                frames.paths[letter] = frames.as_path(self._factored((letter,), self._end(0, (letter,))))
        for edge in self.edges:
            undo = self.gates.inverses.word((edge,))
            frames.paths[undo[0]] = frames.as_path(self._factored(undo, self._end(0, self._spelled(undo))))

    def _spread(self, edge: int, start: int) -> None:
        self._places[start], orbit = ((edge,), ()), [start]
        for coset in orbit:
            for letter in self.shared:
                if (image := self.cosets.images[letter][coset]) not in self._places:
                    self._places[image] = (edge,), (*self._places[coset][1], letter)
                    orbit.append(image)

    def _spelled(self, edge: Word) -> Word:
        return self.gates.theory.definitions[edge[0]].right

    def _end(self, coset: int, word: Word) -> int:
        for letter in word:
            coset = self.cosets.images[letter][coset]
        return coset

    def _factored(self, word: Word, coset: int) -> Lemma:
        """word = b d b', or just b, for a word of H in this coset."""
        edge, tail = self._places[coset]
        return self.gates.isolate(
            self.group.reduce(word + self.gates.inverses.word(edge + tail)), 0, len(word)
        )

    def add_slides(self, corners: Corners) -> None:
        """Schreier's generators of the stabiliser of each edge's coset."""
        frames, inverses = self.frames, self.gates.inverses
        for coset, (edge, tail) in self._places.items():
            for letter in self.shared if edge else ():
                loop = (*tail, letter, *inverses.word(self._places[self.cosets.images[letter][coset]][1]))
                if frames.product([frames.elements[x] for x in loop]) not in corners.right[edge[0]].chain:
                    corners.add_slide(_slide(frames, self._factored(edge + loop, self.edges[edge[0]])))

    def add_triangles(self, corners: Corners) -> None:
        """Two edges of H make one, or none."""
        frames, inverses = self.frames, self.gates.inverses
        for first, start in self.edges.items():
            for edge, tail in self._places.values():
                # The inverses of the cosets' words reach each frame next to B within H.
                for second in [frames.paths[x].right for x in inverses.word(edge)]:
                    between = frames.fused((*inverses.word(tail), second[0]))
                    word = first, *between.right, second[1]
                    if corners.corner(word)[0].best is None:
                        end = self._end(start, self._in_gates(word[1:]))
                        corners.learn(self._factored(word, end))

    def _in_gates(self, word: Word) -> Word:
        definitions, images = self.gates.theory.definitions, self.cosets.images
        return tuple(y for x in word for y in ((x,) if x in images else self._in_gates(definitions[x].right)))


def _slide(frames: Frames, lemma: Lemma) -> Lemma:
    """d s = t d with one letter each for s and t, from the same with words."""
    right, left = frames.fused(lemma.left[1:]), frames.fused(lemma.right[:-1])
    steps = [(1, right.reversed), (0, lemma), (0, left)]
    return Derived(frames.theory, (lemma.left[0], *right.right), (*left.right, lemma.left[0]), steps)


def _resolve_gates(frames: Frames, relators: Relators) -> None:
    """Gives each other gate a path, from a relator that has it once. Short paths go first."""
    gates = frames.gates
    while True:
        known = gates.mask(letter for letter in gates.letters if letter in frames)
        options = [
            (sum(len(frames.paths[x].right) for x in value if x in frames.paths), len(value), letter, value)
            for letter in gates.within(~known)
            for value, used in relators.expressions[letter].items()
            if not used & ~known
        ]
        lemma = next(
            filter(None, (relators.equation(letter, value) for *_, letter, value in sorted(options))), None
        )
        if lemma is None:
            return
        for either in (gates.inverses.inverted(lemma), lemma):
            frames.paths[either.left[0]] = frames.as_path(either)


def _polygon(frames: Frames, lemma: Lemma) -> Lemma:
    """From r = 1, the lemma d1 b1 ... dn bn = 1 for the path of r, turned to start with an edge."""
    path = frames.as_path(lemma.reversed).reversed
    word = path.left[1:] + path.left[:1]
    closed = Derivation(frames.theory, word).apply(frames.fused(word[-2:]), len(word) - 2).lemma()
    return chained(closed.reversed, Relator(path, frames.gates.inverses).rotation(word))


def _add_bigon(corners: Corners, polygon: Lemma) -> None:
    """d b e c = 1 says that something slides through e, when d is the edge that undoes e."""
    frames, gates, (first, _, second, _) = corners.frames, corners.gates, polygon.left
    undo = frames.paths[gates.inverses.letter(second)]
    if undo.right[1] == first:
        opposite = gates.isolate(undo.reversed, 1, 2)  # d = p e^-1 q
        spelled = chained(Derivation(frames.theory, polygon.left).apply(opposite).lemma().reversed, polygon)
        slide = gates.isolate(spelled, 2, 5)  # q b e = e p^-1 c^-1
        corners.add_slide(_slide(frames, slide.reversed))


def _corners_of(frames: Frames, polygon: Lemma) -> Iterator[Lemma]:
    """Each corner = the rest of the polygon, either way round."""
    inverses = frames.gates.inverses
    for lemma in (polygon, _polygon(frames, inverses.inverted(polygon))):
        cycle, word = Relator(lemma, inverses), lemma.left
        for start in range(0, len(word), 2):
            yield frames.gates.isolate(cycle.rotation(word[start:] + word[:start]), 0, 3)


def glue(
    frames: Frames, stars: Sequence[Star], relators: Relators, lemmas: Sequence[Lemma]
) -> Search[Corners]:
    """`lemmas` are further relators, r = 1."""
    _resolve_gates(frames, relators)
    corners, polygons = Corners(frames), []
    for lemma in (*(relator.lemma for _, relator in relators.known.values()), *lemmas):
        if all(letter in frames for letter in lemma.left):
            sides = sum(len(frames.paths[x].right) // 2 for x in lemma.left if x in frames.paths)
            polygons += [(sides, lemma)] if 2 <= sides <= MOST_SIDES else []
    polygons.sort(key=lambda entry: entry[0])
    for star in stars:
        star.add_slides(corners)
    for sides, lemma in polygons:
        if sides == 2:
            _add_bigon(corners, _polygon(frames, lemma))
    yield "finding what slides through the edges"
    for star in stars:
        star.add_triangles(corners)
    for sides, lemma in polygons:
        if sides > 2 and not is_trivial(corners, lemma.left):
            for rule in _corners_of(frames, _polygon(frames, lemma)):
                corners.learn(rule)
    return corners
