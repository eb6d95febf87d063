"""From finite subgroups and short relators to edges, slides and corner rules."""

from collections.abc import Iterable, Iterator, Sequence

from relcert.algebra.finite_groups.actions import moved
from relcert.algebra.finite_groups.orbits import Orbit
from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ...cosets.transversals import Transversal
from ...derivations import Derivation, chained
from ..base import SolvedSubgroup
from ..gates import Gates
from ..paths import Paths
from ..relators import Relators
from .frames import Frames
from .reduction import contracted
from .rules import Corners

MOST_SIDES = 6
FEW_PATHS = 3


class Star:
    """A finite group H beside the base B. Its edges are the double cosets of what it shares with B."""

    def __init__(self, paths: Paths, gates: Gates, group: SolvedSubgroup, cosets: Transversal) -> None:
        self.paths, self.gates, self.inverses, self.group = paths, gates, paths.inverses, group
        self.images = cosets.images
        self.shared = [letter for letter in cosets.images if letter in paths.base.elements]
        self.edges: list[int] = []
        self._places: dict[int, Word] = {0: ()}  # by coset: an edge, and a word in B after it
        for coset, word in enumerate(cosets.representatives):
            if coset not in self._places:
                self._add_edge(coset, word)
        for letter in (*cosets.images, *map(self.inverses.letter, self.edges)):
            if letter not in paths:
                paths.add_meaning(self._factored((letter,)))

    def _add_edge(self, coset: int, word: Word) -> None:
        (edge,) = self.inverses.abbreviate(word).left
        self.edges.append(edge)
        self.paths.add_edge(edge)
        self.gates.matrices[edge] = self.gates.matrix(word)
        orbit = Orbit([coset], self.shared, lambda letter, point: self.images[letter][point])
        orbit.close(len(self.images[word[0]]), batch=1)
        for number, point in enumerate(orbit.points):
            self._places[point] = (edge, *(self.shared[k] for k in reversed(orbit.route(number))))

    def _factored(self, word: Word) -> Lemma:
        """word = b d b', or just b, for a word in H."""
        place = self._places[moved(self.images, 0, self.group.reduce(word).right)]
        return self.inverses.isolated(self.group.reduce(word + self.inverses.word(place)), 0, len(word))

    def add_slides(self) -> None:
        """Schreier's generators of the stabiliser of each edge's coset."""
        paths, gates, residues = self.paths, self.gates, self.gates.residues
        for coset, place in self._places.items():
            for letter in self.shared if place else ():
                word, other = (*place, letter), self._places[self.images[letter][coset]]
                loop = residues.product(gates.matrix(word), residues.inverse(gates.matrix(other)))
                if place[0] not in paths.edges or paths.base.group.member(loop) not in paths.edges[place[0]]:
                    paths.learn(self.inverses.relator(self._factored(word)))

    def add_triangles(self, corners: Corners) -> None:
        """Two edges of H make one, or none. The inverses of the places reach each frame of H next to B."""
        for word in (
            (edge, *self.inverses.word(place)) for edge in self.edges for place in self._places.values()
        ):
            path = self.paths.path(word)
            if len(path.right) == 5 and corners.corner(path.right[1:4])[0].best is None:
                corners.learn(self.inverses.isolated(chained(path.reversed, self._factored(word)), 1, 4))


def _add_meanings(paths: Paths, relators: Relators) -> None:
    """Gives each other gate a path, from a relator that has it once. Short paths go first."""
    gates = relators.gates
    while True:
        known = gates.mask(letter for letter in gates.letters if letter in paths)
        options = sorted(
            (paths.length(value), len(value), letter, value)
            for letter in gates.within(~known)
            for value, used in relators.expressions[letter].items()
            if not used & ~known
        )
        lemma = next(filter(None, (relators.equation(letter, value) for *_, letter, value in options)), None)
        if lemma is None:
            return
        for either in (gates.inverses.inverted(lemma), lemma):
            paths.add_meaning(either)


def _corners_of(paths: Paths, relator: Lemma) -> Iterator[Lemma]:
    """Each corner of the relator's polygon = the rest of it, either way round."""
    inverses = paths.inverses
    for either in (relator, inverses.inverted(relator)):
        turned = inverses.turned(paths.as_path(either.reversed).reversed, 1)
        word = turned.left
        closed = Derivation(paths.theory, word).apply(paths.base.fused(word[-2:]), len(word) - 2).lemma()
        polygon = chained(closed.reversed, turned)  # d1 b1 ... dn bn = 1
        for start in range(0, len(polygon.left), 2):
            yield inverses.isolated(inverses.turned(polygon, start), 0, 3)


def polygons(paths: Paths, relators: Iterable[Lemma]) -> list[Lemma]:
    """Those of the relators that can give slides or rules, with the fewest sides first."""
    usable = [relator for relator in relators if all(letter in paths for letter in relator.left)]
    usable = [relator for relator in usable if 2 <= paths.length(relator.left) <= MOST_SIDES]
    return sorted(usable, key=lambda relator: paths.length(relator.left))


def is_trivial(corners: Corners, relator: Lemma) -> bool:
    """Whether the rules contract it with hardly any search."""
    return len(contracted(corners, relator.left, FEW_PATHS).right) == 1


def glue(paths: Paths, stars: Sequence[Star], relators: Relators, lemmas: Sequence[Lemma]) -> Corners:
    """`lemmas` are further relators, r = 1."""
    _add_meanings(paths, relators)
    known = polygons(paths, (*(relator.lemma for _, relator in relators.known.values()), *lemmas))
    for star in stars:
        star.add_slides()
    for relator in known:
        if paths.length(relator.left) == 2:
            paths.learn(relator)
    corners = Corners(Frames(paths, relators.gates))
    for star in stars:
        star.add_triangles(corners)
    for relator in known:
        if paths.length(relator.left) > 2 and not is_trivial(corners, relator):
            for rule in _corners_of(paths, relator):
                corners.learn(rule)
    return corners
