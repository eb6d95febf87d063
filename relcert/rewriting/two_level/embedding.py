"""Finding the short presentation in another, and deriving equations there."""

from collections.abc import Iterator, Mapping, Sequence

from relcert.algebra.presentations import Json, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Step, Theory
from relcert.errors import Undecided

from ..derivations import Derivation, backwards, chained
from ..goals import Pair
from .columns import Product
from .gate_sets import GateSet, recognised
from .gates import Gate, basic_gates, inverse, relations
from .lowering import MAX_STEPS, Lowering
from .monomials import Alphabet, spelled
from .normal_words import normal_word
from .paths import Path, gates_of


def substituted(theory: Theory, word: Sequence[int], lemmas: Mapping[int, Lemma]) -> Derivation:
    """Rewrites each letter that has a lemma."""
    derivation = Derivation(theory, word)
    for position in reversed(range(len(word))):
        if word[position] in lemmas:
            derivation.apply(lemmas[word[position]], position)
    return derivation


def gates_in(product: Product) -> list[Gate]:
    return spelled(product.monomial) + gates_of(product.syllables)


class Embedding:
    """What to derive of words for the basic gates: the short presentation, and that they give all letters.

    `derived` has those of the `goals` that take at most a step from each side.
    """

    def __init__(self, theory: Theory, gates: GateSet, words: Mapping[Gate, Word]) -> None:
        self.theory, self.gates, self.words = theory, gates, words
        self.relations = list(relations(gates.ring, gates.size))
        self.goals: list[Pair] = [
            (self.expanded(left), self.expanded(right)) for left, right in self.relations
        ]
        self.plan = self._plan()
        self._rules: dict[
            Word, list[int]
        ] = {}  # by a side: the axiom's position, inverted for the right side
        for position, (_, left, right) in enumerate(theory.presentation.axioms):
            self._rules.setdefault(left, []).append(position)
            self._rules.setdefault(right, []).append(~position)
        self.derived = {pair: lemma for pair in self.goals if (lemma := self._at_once(*pair))}

    def open(self) -> list[Pair]:
        return [pair for pair in self.goals if pair not in self.derived]

    def expanded(self, gates: Sequence[Gate]) -> Word:
        return tuple(letter for gate in gates for letter in self.words[gate])

    def _plan(self) -> list[tuple[int, int | None]]:
        """The other letters in turn, each with an axiom that gives it from earlier ones, or else a goal."""
        axioms = self.theory.presentation.axioms
        plan: list[tuple[int, int | None]] = []
        unknown = set(range(len(self.gates.letters))) - {
            word[0] for word in self.words.values() if len(word) == 1
        }
        useful = [
            (position, letters)
            for position, (_, left, right) in enumerate(axioms)
            if (letters := [x for x in left + right if x in unknown])
            and any(letters.count(x) == 1 for x in letters)
        ]
        while unknown:
            before = len(unknown)
            for position, letters in useful:
                if len(new := [x for x in letters if x in unknown]) == 1:
                    plan.append((new[0], position))
                    unknown.remove(new[0])
            if len(unknown) == before:
                plan.append((min(unknown), None))
                self.goals.append(
                    ((min(unknown),), self.expanded(gates_in(self.gates.letters[min(unknown)])))
                )
                unknown.remove(min(unknown))
        return plan

    def _neighbours(self, word: Word) -> Iterator[tuple[Word, list[Step]]]:
        yield word, []
        for start in range(len(word)):
            for end in range(len(word), start, -1):
                for rule in self._rules.get(word[start:end], ()):
                    axiom = self.theory.axiom(rule) if rule >= 0 else self.theory.axiom(~rule).reversed
                    yield word[:start] + axiom.right + word[end:], [(start, axiom)]

    def _at_once(self, left: Word, right: Word) -> Lemma | None:
        ends = dict(reversed(list(self._neighbours(right))))
        for word, steps in self._neighbours(left):
            if word in ends:
                return Derivation(self.theory, left).apply_all(steps + backwards(ends[word])).lemma()
        return None


class Synthesiser:
    """Derivations in a theory whose embedding has all its goals derived. They share their lemmas."""

    def __init__(self, embedding: Embedding) -> None:
        self.embedding, self.theory, self.gates = embedding, embedding.theory, embedding.gates
        letters = {
            gate: word[0] if len(word) == 1 else self.theory.define(word).left[0]
            for gate, word in embedding.words.items()
        }
        self.definitions = {
            x: self.theory.definitions[x] for x in letters.values() if x in self.theory.definitions
        }
        lemmas = {}
        for sides, pair in zip(embedding.relations, embedding.goals, strict=False):
            left, right = (tuple(letters[gate] for gate in side) for side in sides)
            lemmas[left, right] = self._folded(left, embedding.derived[pair], right)
        self.alphabet = Alphabet(self.theory, self.gates.ring, letters, lemmas)
        self.engine = Lowering(self.alphabet)
        self._meanings: dict[int, Lemma] = {}

    @classmethod
    def of(cls, theory: Theory) -> "Synthesiser | None":
        """For a presentation of U(n) by the relations C1-C19, which needs no model."""
        embedding = standard_embedding(theory)
        return None if isinstance(embedding, str) else cls(embedding)

    def _folded(self, left: Word, lemma: Lemma, right: Word) -> Lemma:
        first, last = (substituted(self.theory, word, self.definitions) for word in (left, right))
        return first.apply(lemma).apply_all(backwards(last.steps)).lemma()

    def meanings(self) -> Search[dict[int, Lemma]]:
        """For each letter that is no basic gate, that it equals a word in them."""
        alphabet, known = self.alphabet, self._meanings
        self.engine.limit(MAX_STEPS)
        for letter, position in self.embedding.plan[len(known) :]:
            if position is None:
                gates = gates_in(self.gates.letters[letter])
                goal = self.embedding.derived[(letter,), self.embedding.expanded(gates)]
                known[letter] = self._folded((letter,), goal, alphabet.word(gates))
                continue
            axiom = self.theory.axiom(position)
            meaning = yield from self._solved(letter, axiom if letter in axiom.left else axiom.reversed)
            matrices = (alphabet.gates[x].product(alphabet.size) for x in meaning.right)
            if self.gates.key(*matrices) != self.gates.key(self.gates.letters[letter]):
                spell = self.theory.presentation.spell
                raise Undecided(f"the matrices break the relation {spell(axiom.left)} = {spell(axiom.right)}")
            known[letter] = meaning
        return known

    def _solved(self, letter: int, axiom: Lemma) -> Search[Lemma]:
        """y = u^-1 w v^-1, from u y v = w."""
        alphabet, place = self.alphabet, axiom.left.index(letter)
        u, v, w = (
            substituted(self.theory, word, self._meanings).lemma()
            for word in (axiom.left[:place], axiom.left[place + 1 :], axiom.right)
        )
        after = alphabet.word(g for x in reversed(v.right) for g in inverse(alphabet.ring, alphabet.gates[x]))
        derivation = Derivation(self.theory, (letter,))
        derivation.apply((yield from self.engine.contract(v.right + after)).reversed, 1).apply(v.reversed, 1)
        before = self.engine.undoing(u.right)
        start = len(before.right) - len(u.right)
        derivation.apply(before).apply(u.reversed, start).apply(axiom, start).apply(w, start)
        return derivation.apply_all(
            Path(self.engine.table, derivation.word).finish().derivation.steps
        ).lemma()

    def retraction(self) -> Search[tuple[tuple[Word, ...], Json, list[Lemma]]]:
        """A map to the short presentation, and the table and lemmas that show it injective."""
        alphabet, meanings = self.alphabet, (yield from self.meanings())
        basic = basic_gates(alphabet.size)
        numbers = {letter: number for number, letter in enumerate(alphabet.word(basic))}
        words = (meanings[x].right if x in meanings else (x,) for x in range(len(self.gates.letters)))
        lemmas = [meanings[letter].reversed for letter in sorted(meanings)]
        lemmas += [alphabet.relation(*sides) for sides in self.embedding.relations]
        return tuple(tuple(numbers[x] for x in word) for word in words), [[[[x], 0] for x in numbers]], lemmas

    def equate(self, left: Word, right: Word, max_steps: int = MAX_STEPS) -> Search[Lemma | None]:
        """left = right, or None if their matrices differ."""
        if not self.gates.agrees(left, right):
            return None
        meanings = yield from self.meanings()
        first, last = (substituted(self.theory, word, meanings).lemma() for word in (left, right))
        self.engine.limit(max_steps)
        return chained(first, (yield from self.engine.equate(first.right, last.right)), last.reversed)

    def normal_form(self, word: Word) -> Search[Word]:
        gates = yield from normal_word(self.gates.ring, self.gates.evaluate(word))
        letters, expanded = self.gates.gate_letters, self.embedding.expanded
        return tuple(
            letter
            for gate in gates
            for letter in (
                [letters[gate]] if gate in letters else expanded(gates_in(gate.product(self.gates.size)))
            )
        )

    def normalise(self, word: Word) -> Search[Lemma]:
        """word = its normal form."""
        lemma = yield from self.equate(word, (yield from self.normal_form(word)))
        if lemma is None:
            raise ValueError("a normal form has another matrix")
        return lemma


def standard_embedding(theory: Theory) -> Embedding | str:
    """That of U(n) in a presentation with the relations C1-C19, or what it lacks."""
    gates = recognised(theory.presentation)
    if isinstance(gates, str):
        return gates
    embedding = Embedding(
        theory, gates, {gate: (gates.gate_letters[gate],) for gate in basic_gates(gates.size)}
    )
    for left, right in embedding.open():
        return f"it lacks the relation {theory.presentation.spell(left)} = {theory.presentation.spell(right)}"
    return embedding
