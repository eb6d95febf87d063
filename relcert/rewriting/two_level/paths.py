"""Reading a word from the right as a path of syllables, while its monomial letters move to the left."""

from collections.abc import Iterable, Iterator, Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..derivations import Derivation, OnDemand
from .gates import Gate, mixer, parent, phase, scalar, sign_change, swap
from .monomials import Alphabet, spelled
from .unitaries import Monomial, Syllable

STANDARD = mixer(0, 1)


def gates_of(syllables: Iterable[Syllable]) -> list[Gate]:
    return [gate for low, high, twist in syllables for gate in (mixer(low, high), *[phase(high)] * twist)]


class Table:
    """The lemmas s x = m s', for a syllable s and a monomial gate x, each from the case of mixer(0, 1)."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet, self.ring = alphabet, alphabet.ring
        self.entries = OnDemand(self._entry)  # s' and the lemma, by (s, x)
        self._standardised = OnDemand(self._standardise)  # mixer = c mixer(0, 1) c^-1
        self._passings = OnDemand(self._passing)  # mixer(0, 1) a = b mixer(0, 1), by a

    def _standardise(self, gate: Gate) -> Lemma:
        derivation = self.alphabet.start([gate])
        if found := parent(gate):
            derivation.apply(self.alphabet.unfoldings[gate]).apply(self._standardised[found[1]], 1)
        return derivation.lemma()

    def _passing(self, gates: tuple[Gate, ...]) -> Lemma:
        alphabet, h, (before, after) = self.alphabet, STANDARD, sign_change(self.ring)
        if gates[0].j > 1:
            return alphabet.crossings[h, gates[0]]
        if list(gates) != after:
            return alphabet.relation([h, *gates], [*(after if list(gates) == before else gates), h])
        # h b = h b h h c = h h a h c = h h c a h = a h, for the scalar c that undoes h h.
        central = scalar(self.ring)
        square = alphabet.relation([h, h, *central], [])
        derivation = alphabet.start([h, *after]).apply(square.reversed, 1 + len(after))
        derivation.apply(self._passings[tuple(before)].reversed, 1)
        if central:
            derivation.apply(self._passings[tuple(central)], 2 + len(before))
        return alphabet.reach(derivation, 2, len(derivation.word) - 1, central + before).apply(square).lemma()

    def _pieces(self, monomial: Monomial) -> list[tuple[Gate, ...]]:
        """Factors that pass mixer(0, 1), of a monomial that does."""
        first, second = monomial.powers[:2]
        pieces: list[tuple[Gate, ...]] = [(phase(0), phase(1))] * first
        pieces += [(phase(1),) * self.ring.degree] * (first != second)
        return pieces + [(gate,) for gate in spelled(monomial) if gate.kind == "swap" or gate.j > 1]

    def _entry(self, key: tuple[Syllable, Gate]) -> tuple[Syllable, Lemma]:
        (syllable, gate), alphabet, ring = key, self.alphabet, self.ring
        factor, image = ring.pushed(syllable, gate.product(alphabet.size).monomial)
        derivation = alphabet.start([*gates_of([syllable]), gate])
        if derivation.start == alphabet.word(gates_of([image])):
            return image, derivation.lemma()
        ours, theirs = (self._standardised[mixer(low, high)] for low, high, _ in (syllable, image))
        position = len(ours.right) // 2
        after = [alphabet.gates[letter] for letter in derivation.apply(ours).word[position + 1 :]]
        # The swaps that take the image's indices to 0 and 1.
        lowering = [*map(swap, range(1, image.high)), *map(swap, range(image.low))]
        wanted = lowering + gates_of([image])[1:]
        pieces = self._pieces(ring.product(alphabet.monomial(after), ring.inverse(alphabet.monomial(wanted))))
        alphabet.reach(derivation, position + 1, len(derivation.word), [*sum(pieces, ()), *wanted])
        for piece in pieces:
            derivation.apply(self._passings[piece], position)
            position += len(self._passings[piece].right) - 1
        alphabet.reach(derivation, 0, position, spelled(factor) + lowering[::-1])
        return image, derivation.apply(theirs.reversed, len(spelled(factor))).lemma()


class Path:
    """A word being rewritten, whose right end has been read as syllables. `read` has the rightmost first."""

    def __init__(self, table: Table, word: Sequence[int]) -> None:
        self.table = table
        self.derivation = Derivation(table.alphabet.theory, word)
        self.read: list[Syllable] = []
        self.unread = len(word)  # letters

    def advance(self) -> bool:
        """Whether it read a further syllable. If not, what is left becomes a monomial in normal form."""
        alphabet, derivation = self.table.alphabet, self.derivation
        word, gates, start = derivation.word, alphabet.gates, self.unread
        while start and gates[word[start - 1]].kind != "mixer":
            start -= 1
        self.unread = alphabet.sort(derivation, start, self.unread)
        if not start:
            return False
        run, self.unread = word[start : self.unread], start - 1
        syllable = Syllable(*gates[word[self.unread]][1:], 0)
        for letter in run:
            syllable, lemma = self.table.entries[syllable, gates[letter]]
            derivation.apply(lemma, self.unread)
            self.unread += len(lemma.right) - 1 - syllable.twist
        self.read.append(syllable)
        return True

    def partners(self, earlier: int, later: int) -> Iterator[int]:
        """The index that was last mixed with `earlier` before the last two syllables, and the one that will
        next be mixed with `later`.
        """
        for syllable in reversed(self.read[:-2]):
            if earlier in syllable[:2]:
                yield syllable.low + syllable.high - earlier
                break
        labels, gates = list(range(self.table.alphabet.size)), self.table.alphabet.gates
        for position in reversed(range(self.unread)):
            kind, j, k = gates[self.derivation.word[position]]
            if kind == "swap":
                labels[j], labels[k] = labels[k], labels[j]
            elif kind == "mixer" and later in (labels[j], labels[k]):
                yield labels[j] + labels[k] - later
                break

    def finish(self) -> "Path":
        while self.advance():
            pass
        return self

    def last(self, count: int) -> Word:
        """The letters of the syllables that were read last."""
        return self.table.alphabet.word(gates_of(self.read[: -count - 1 : -1]))

    def retreat(self, count: int, lemma: Lemma | None = None) -> None:
        """Takes back the last syllables, after rewriting them by the lemma."""
        if lemma:
            self.derivation.apply(lemma, self.unread)
        self.unread += len(lemma.right if lemma else self.last(count))
        del self.read[-count:]
