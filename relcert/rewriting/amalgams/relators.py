"""The relators derived so far, kept closed under the symmetries of the gates."""

from collections import defaultdict
from collections.abc import Iterable

from relcert.algebra.presentations import Word, turned
from relcert.certificates.records import Derived, Lemma, Step

from ..cosets.alphabets import Alphabet, Relator
from .gates import Gates

LONGEST_KEPT = 8  # a longer relator makes way for its folded form


class Relators:
    def __init__(self, gates: Gates, equations: Iterable[Lemma]) -> None:
        self.gates = gates
        self.usable = 0  # the mask of the gates that may be used
        self.known: dict[Word, tuple[int, Relator]] = {}  # by cyclic form: the mask, and the lemma
        self.changes = 0
        # Of a gate in others, with the masks.
        self.expressions: dict[int, dict[Word, int]] = defaultdict(dict)
        self._alphabet = Alphabet(gates.theory, [], [])
        self._alphabet.inverses = gates.inverses
        self._equations = dict.fromkeys(equations, Word())  # with the relator that each is known as
        self._conjugates: dict[tuple[int, int], Lemma] = {}  # (s, x) -> y = s x s^-1
        self._waiting: dict[tuple[int, int], list[Relator]] = defaultdict(list)  # for such a lemma
        self._closures: dict[int, int] = {}
        self.admit_gates()

    def reduced(self, word: Iterable[int]) -> Word:
        """The word, cyclically reduced."""
        kept = self.gates.inverses.freely_reduce(word)[1]
        shell = self.gates.inverses.shell(kept)
        return kept[shell : len(kept) - shell]

    def rotations(self, word: Word) -> list[Word]:
        """Of the word and of its inverse."""
        return [turned(both, k) for both in (word, self.gates.inverses.word(word)) for k in range(len(word))]

    def cyclic_form(self, word: Word) -> Word:
        return min(self.rotations(self.reduced(word)), default=())

    def equation(self, letter: int, value: Word) -> Lemma | None:
        """letter = value, if a known relator says so."""
        word = (letter, *self.gates.inverses.word(value))
        found = self.known.get(self.cyclic_form(word))
        return found and self.gates.inverses.isolated(found[1].rotation(word), 0, 1)

    def alphabet(self, mask: int) -> Alphabet:
        """The gates of the mask, with the relators among them."""
        part = self._alphabet.restricted(())
        part.letters = self.gates.with_inverses(self.gates.within(mask))
        part.relators = [relator for used, relator in self.known.values() if not used & ~mask]
        return part

    def closure(self, mask: int) -> int:
        """With the gates that are known to be words in these."""
        if mask not in self._closures:
            grown = mask
            for letter in self.gates.within(self.usable & ~mask):
                if any(not used & ~grown for used in self.expressions[letter].values()):
                    grown |= self.gates.mask((letter,))
            self._closures[mask] = mask if grown == mask else self.closure(grown)
        return self._closures[mask]

    def admit_gates(self) -> None:
        """Lets in each gate whose definition can now be used, and writes the given equations with it."""
        gates, admitted = self.gates, []
        for letter in gates.within(~self.usable):
            definition = gates.definitions.get(letter)
            if definition is not None:
                is_involution = gates.inverses.letter(letter) == letter
                if gates.mask(definition.right) & ~self.usable or (
                    is_involution and letter not in gates.squares
                ):
                    continue
            self.usable |= gates.mask((letter,))
            admitted += [
                gates.theory.definitions[x]
                for x in gates.with_inverses([letter])
                if x in gates.theory.definitions
            ]
        self._alphabet.letters = gates.with_inverses(gates.within(self.usable))
        for equation, old in self._equations.items():
            folded = gates.folded(equation, self._alphabet.letters)
            new = self.cyclic_form(folded.left + gates.inverses.word(folded.right))
            if new != old and (not old or len(new) < len(old)):
                self._equations[equation] = new
                if len(old) > LONGEST_KEPT:
                    self.known.pop(old, None)
                self.learn(folded)
        for definition in admitted:
            self.learn(definition)

    def learn(self, lemma: Lemma) -> None:
        """Adds an equation, and its images under the symmetries as soon as they can be derived."""
        pending = [lemma]
        while pending:
            lemma = pending.pop()
            form = self.cyclic_form(lemma.left + self.gates.inverses.word(lemma.right))
            if not form or form in self.known:
                continue
            scratch = self._alphabet.restricted(self._alphabet.letters)
            scratch.learn(lemma)
            (relator,) = scratch.relators
            self.known[form] = self.gates.mask(form), relator
            self.changes += 1
            self._closures.clear()
            movable = [(symmetry, relator) for symmetry in self.gates.symmetries]
            for word in self.rotations(form):
                movable += self._read(word, relator)
            pending += filter(None, (self._moved(*entry) for entry in movable))

    def _read(self, word: Word, relator: Relator) -> list[tuple[int, Relator]]:
        """Notes what a rotation says of its first letter. Returns the relators that were waiting for that."""
        gates, value = self.gates, self.gates.inverses.word(word[1:])
        if word[0] in gates.letters and not gates.mask(word[:1]) & gates.mask(value):
            self.expressions[word[0]][value] = gates.mask(value)
        if len(value) != 3 or value[0] not in gates.symmetries or value[2] != gates.inverses.letter(value[0]):
            return []
        conjugate = gates.inverses.isolated(relator.rotation(word), 0, 1)
        self._conjugates.setdefault((value[0], value[1]), conjugate)
        return [(value[0], waiting) for waiting in self._waiting.pop((value[0], value[1]), [])]

    def _moved(self, symmetry: int, relator: Relator) -> Lemma | None:
        """The relator with each letter conjugated. If a conjugate is not yet known, it waits for that."""
        gates, inverses = self.gates, self.gates.inverses
        undo, conjugates = inverses.letter(symmetry), []
        for letter in relator.word:
            if letter in (symmetry, undo):
                spelled = symmetry, letter, undo
                conjugates.append(
                    Derived(gates.theory, spelled, (letter,), inverses.freely_reduce(spelled)[0]).reversed
                )
            elif (symmetry, letter) in self._conjugates:
                conjugates.append(self._conjugates[symmetry, letter])
            else:
                self._waiting[symmetry, letter].append(relator)
                return None

        def steps() -> list[Step]:
            spread = [(0, conjugates[0])]
            for place, conjugate in enumerate(conjugates[1:], 2):
                spread += [(place + 1, conjugate), (place, inverses.cancellations[undo])]
            return [*spread, (1, relator.lemma), (0, inverses.cancellations[symmetry])]

        return Derived(gates.theory, tuple(conjugate.left[0] for conjugate in conjugates), (), steps)
