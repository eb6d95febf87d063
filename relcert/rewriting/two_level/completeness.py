"""The levels of the checker's `peak_reduction`, which show that the short presentation is complete."""

from itertools import product

from relcert.algebra.presentations import Json, Presentation, Relation
from relcert.budget import Search
from relcert.certificates.records import Theory

from ..derivations import OnDemand
from .gates import Gate, basic_gates, phase, relations, swap
from .lowering import MAX_STEPS, Lowering
from .monomials import Alphabet, spelled
from .paths import gates_of
from .trees import Trees
from .unitaries import Ring, Syllable


def short_theory(ring: Ring, size: int) -> Alphabet:
    letters = {gate: letter for letter, gate in enumerate(basic_gates(size))}
    pairs = [
        tuple(tuple(letters[gate] for gate in side) for side in sides) for sides in relations(ring, size)
    ]
    names = tuple(gate.name(ring) for gate in letters)
    theory = Theory(Presentation("Unitary", "monoid", names, tuple(Relation("", *pair) for pair in pairs)))
    return Alphabet(theory, ring, letters, {(axiom.left, axiom.right): axiom for axiom in theory.axioms()})


class Completeness:
    """For a theory whose letters are the basic gates, in their order. The levels share their lemmas."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet, self.ring = alphabet, alphabet.ring
        self.engine = Lowering(alphabet)
        # A lower level's syllables come first, so one numbering serves for all.
        self.numbers = {s: number for number, s in enumerate(self.ring.syllables(alphabet.size))}
        self.trees = OnDemand(self._trees)
        self.undoings = OnDemand(self._undoing)

    def levels(self) -> Search[list[Json]]:
        levels = []
        for size in range(1, self.alphabet.size + 1):
            levels.append((yield from self._level(size)))
        return levels

    def _trees(self, pair: tuple[Syllable, Syllable]) -> Trees:
        return Trees(self.engine, *pair, self.numbers.__getitem__)

    def _undoing(self, syllable: Syllable) -> Json:
        plain = syllable._replace(twist=0)
        derivation = self.alphabet.start(gates_of([plain, syllable]))
        return [self.numbers[plain], self.engine.squares.collected(derivation, cancel=True)]

    def _level(self, size: int) -> Search[Json]:
        alphabet, numbers, syllables = self.alphabet, self.numbers, self.ring.syllables(size)
        gates = basic_gates(size)
        monomials = [gate for gate in gates if gate.kind != "mixer"]
        table: list[list[Json]] = []
        for syllable in syllables:
            entries = (self.engine.table.entries[syllable, gate] for gate in monomials)
            table.append([[numbers[image], lemma] for image, lemma in entries])
            if syllable.high == size - 1:
                yield f"peak reduction at level {size} of {alphabet.size}"
        self.engine.limit(MAX_STEPS)
        trees, moves = yield from self._peaks(size, [[image for image, _ in row] for row in table])
        return {
            "syllables": [alphabet.word(gates_of([syllable])) for syllable in syllables],
            "letters": [
                [numbers[Syllable(gate.j, gate.k, 0)], alphabet.start([gate]).lemma()]
                for gate in gates[len(monomials) :]
            ],
            "inverses": [self.engine.squares.cancellations[gate].reversed for gate in monomials],
            "undoing": [self.undoings[syllable] for syllable in syllables],
            "table": table,
            "floor": (yield from self._floor(size, monomials)),
            "trees": trees,
            "moves": moves,
        }

    def _floor(self, size: int, monomials: list[Gate]) -> Search[Json]:
        """The coset (r, p) takes the last unit vector to zeta^p times the one at r."""
        alphabet, ring, last = self.alphabet, self.ring, size - 1
        points = list(product(reversed(range(size)), range(ring.order)))
        words = [[phase(r)] * power + [*map(swap, range(r, last))] for r, power in points]
        matrices, rows = [*map(alphabet.monomial, words)], []
        for word, matrix in zip(words, matrices, strict=True):
            row = []
            for gate in monomials:
                moved = ring.product(gate.product(alphabet.size).monomial, matrix)
                r = moved.sources.index(last)
                coset = points.index((r, moved.powers[r]))
                rest = spelled(ring.product(ring.inverse(matrices[coset]), moved))
                lemma = alphabet.reach(alphabet.start([gate, *word]), 0, 1 + len(word), words[coset] + rest)
                row.append([coset, lemma.lemma()])
            rows.append(row)
            if len(rows) % ring.order == 0:
                yield None
        return [[*map(alphabet.word, words[1:])], rows]

    def _peaks(self, size: int, table: list[list[int]]) -> Search[tuple[Json, Json]]:
        """A tree for the first pair of each orbit, and moves to the others."""
        syllables, trees, moves = list(self.numbers), [], []
        settled: set[tuple[int, int]] = set()
        for pair in product(range(len(table)), range(len(table))):
            if pair in settled:
                continue
            trees.append([*pair, (yield from self.trees[syllables[pair[0]], syllables[pair[1]]].tree(size))])
            orbit = [pair]
            settled.add(pair)
            for s, t in orbit:
                for letter, image in enumerate(zip(table[s], table[t], strict=True)):
                    if image not in settled:
                        settled.add(image)
                        orbit.append(image)
                        moves.append([s, t, letter])
            yield None
        return trees, moves
