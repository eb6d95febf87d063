"""The induction of the completeness proofs, run on one word to give a derivation.

The suffixes of a word with a monomial matrix carry each unit column along a path that ends at height 0.
Wherever the height peaks, a square replaces the peak by a lower path. When no peak is left, no syllable
touches that column, and what remains lies in a smaller group.
"""

from collections.abc import Sequence

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma
from relcert.errors import Undecided

from ..derivations import Derivation
from .columns import Column, Height, generic_column, stepped, unit_column
from .gates import inverse
from .monomials import Alphabet
from .paths import Path, Table
from .squares import Squares
from .unitaries import coset

MAX_STEPS = 5_000_000
STEPS_PER_TURN = 10_000


class Lowering:
    """Derivations among words in the basic gates. They share their lemmas, and a limit on their steps."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet, self.ring = alphabet, alphabet.ring
        self.table = Table(alphabet)
        self.squares = Squares(self.table)
        self.limit(MAX_STEPS)
        self._generic = generic_column(self.ring, alphabet.size)
        self._loops: dict[Word, Lemma] = {}

    def limit(self, max_steps: int) -> None:
        """Allows this many more steps."""
        self.max_steps, self.steps = max_steps, 0

    def undoing(self, word: Sequence[int]) -> Lemma:
        """1 = word^-1 word"""
        derivation, position = Derivation(self.alphabet.theory, ()), 0
        for letter in reversed(word):
            gate = self.alphabet.gates[letter]
            derivation.apply(self.squares.cancellations[gate].reversed, position)
            position += len(inverse(self.ring, gate))
        return derivation.lemma()

    def quotient(self, left: Word, right: Word) -> tuple[Derivation, Word]:
        """Derives left = (left right^-1) right, and gives the part in brackets."""
        derivation = Derivation(self.alphabet.theory, left).apply(self.undoing(right), len(left))
        return derivation, tuple(derivation.word[: len(derivation.word) - len(right)])

    def equate(self, left: Word, right: Word) -> Search[Lemma]:
        """left = m right in normal form, for words whose matrices differ by a monomial m."""
        derivation, loop = self.quotient(left, right)
        return derivation.apply((yield from self.contract(loop))).lemma()

    def contract(self, word: Word) -> Search[Lemma]:
        """Rids a word of its mixers, if its matrix is monomial. Inner loops go first, being cheaper."""
        path, columns = Path(self.table, word), [self._generic]
        places = {(self._generic.exponent, coset(self._generic.vector)): 0}
        while (yield from self._advance(path)):
            column = stepped(self.ring, path.read[-1], columns[-1])
            columns.append(column)
            count = len(path.read) - places.setdefault(
                (column.exponent, coset(column.vector)), len(path.read)
            )
            if count:
                loop = path.last(count)
                if loop not in self._loops:
                    inner, pivot = Path(self.table, loop), max(s.high for s in path.read[-count:])
                    yield from self.flatten(inner, unit_column(self.ring, self.alphabet.size, pivot))
                    rest = yield from self.contract(tuple(inner.derivation.word))
                    self._loops[loop] = inner.derivation.apply(rest).lemma()
                path.retreat(count, self._loops[loop])
                del columns[-count:]
                while len(places) > len(columns):
                    places.popitem()
        return path.derivation.lemma()

    def flatten(self, path: Path, start: Column, ceiling: Height = (0, 0)) -> Search[None]:
        """Reads the whole path, and leaves it with no descent from the ceiling or above."""
        columns = [start]
        while (yield from self._advance(path)):
            peak, following = columns[-1], stepped(self.ring, path.read[-1], columns[-1])
            if following.height >= peak.height or peak.height < ceiling:
                columns.append(following)
                continue
            count, square = self.squares.around(columns[-2], peak, path)
            if count == 1:
                path.retreat(1)
            path.retreat(count, square)
            columns.pop()

    def _advance(self, path: Path) -> Search[bool]:
        before, steps = self.steps, len(path.derivation.steps)
        going = path.advance()
        self.steps += 1 + len(path.derivation.steps) - steps
        if self.steps > self.max_steps:
            raise Undecided(
                f"the derivation passed {self.max_steps:,} steps; "
                "raise that with `by exact_synthesis(max_steps = N)`"
            )
        if self.steps // STEPS_PER_TURN > before // STEPS_PER_TURN:
            yield f"lowering heights, after {self.steps:,} steps"
        return going
