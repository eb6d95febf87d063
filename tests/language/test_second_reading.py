"""Specs full of `let`, `for` and shadowing mean the same to relcert and to a naive reader."""

from collections import Counter
from itertools import pairwise
from random import Random

import naive_reading
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.algebra.conditions import is_true
from relcert.rewriting.families.members import Member

pytestmark = pytest.mark.filterwarnings("ignore::relcert.InputWarning")

NUMBERS, WORDS = ("n", "k", "j"), ("w", "v", "g")
RANDOMS = st.randoms(use_true_random=True)  # shrinking the many choices of a spec takes minutes


class Writer:
    """Few names, declared at every level, so that most uses have a choice of meanings."""

    def __init__(self, random, linear=False):
        self.random, self.pick, self.linear = random, random.choice, linear

    def one_of(self, *forms):
        return self.pick(forms)()

    def number(self):
        name, other = self.pick(NUMBERS), self.pick([*NUMBERS, "1", "2"])
        return self.pick(
            [name, name, self.pick("012"), f"{name} + {other}", f"{name} - {other}", f"2 * {name}"]
        )

    def factor(self, depth):
        def inner():
            return self.word(depth - 1)

        def exponent():
            return self.pick(
                ["2", "-1", "a", "-b", "s[1]", "k", *([] if self.linear else [f"({self.number()})"])]
            )

        plain = [lambda: self.pick(["a", "b", "1", *WORDS, *WORDS]), lambda: f"s[{self.number()}]"] * 2
        plain += [lambda: f"t[{self.pick(['1', '2', *NUMBERS])}]"] * (self.random.random() < 0.3)
        nested = [
            lambda: f"({inner()})^{exponent()}",
            lambda: f"[{inner()}, {inner()}]",
            lambda: f"[{inner()} {self.loop(True)}]",
        ]
        return self.one_of(*plain, *(nested if depth else ()))

    def word(self, depth=1):
        return self.pick([" ", " * "]).join(self.factor(depth) for _ in range(self.pick([1, 1, 2])))

    def loop(self, fixed=False):
        name, end = self.pick(NUMBERS), "2" if fixed and self.linear else self.pick([*NUMBERS, "2"])
        return self.one_of(
            lambda: f"for {name} in 1..{end}",
            lambda: f"for {name} in {end} downto 1",
            lambda: f"for {name} in {{{self.number()}, 3}}",
            lambda: f"for {self.pick([*WORDS, 'a'])} in {{{self.word(0)}, b}}",
            lambda: f"for {self.pick(WORDS)} in S",
            lambda: "for j, k in 1..2",
        )

    def clauses(self):
        parts = [self.loop() for _ in range(self.pick([0, 1, 1, 2]))]
        while parts and self.random.random() < 0.3:
            test = f"{self.number()} {self.pick(['<', '<=', '!=', '=='])} {self.number()}"
            parts.append(self.pick([f"where {test}", f"where not {test}", f"where {test} or j < k"]))
        return " ".join(parts)

    def file(self):
        lets = [
            "let n = 2",
            "let k = n - 1",
            "let j = k + 1",
            "let w = a b",
            "let v = w^-1 s[j]",
            "let g = b",
        ]
        lets += ["let S = {a, v}", *(["let t[j] = s[j + k] for j in 0..3"] * (self.random.random() < 0.5))]
        self.random.shuffle(lets)
        return lets

    def group(self):
        entries = [f"let {name} = {self.pick(['1', self.number()])}" for name in NUMBERS]
        entries += [f"let {name} = {self.word()}" for name in WORDS]
        index, other = self.random.sample(NUMBERS, 2)
        clause = self.pick(["", f", {other} in {index}..{index}", f" for {other} in {{2}}", " where j != 1"])
        entries += [f"let t[{index}] = s[{self.number()}] a for {index} in 0..3{clause}", "let S = {w, b}"]
        entries = [entry for entry in entries if self.random.random() < 0.35]
        entries += [f"relation {self.word()} = {self.word()} {self.clauses()}" for _ in range(2)]
        self.random.shuffle(entries)
        generators = ["generators a, b", "generators s[j] for j in 0 - 9..20"]
        return f"group G({self.pick(NUMBERS)}) {{ {'; '.join(generators + entries)} }}"

    def spec(self):
        """With `SIZE` for the group's argument."""
        return "\n".join(
            [
                *self.file(),
                self.group(),
                f"prove c in G(SIZE): {self.word()} = {self.word()} {self.clauses()}",
            ]
        )

    def model(self):
        entries = [f"{name} = {self.number()}" for name in ("n", "k", "x")]
        entries += [f"let {name} = {self.number()}" for name in NUMBERS if self.random.random() < 0.3]
        self.random.shuffle(entries)
        return "\n".join([*self.file(), f"model M of F {{ {'; '.join(entries)} }}"])


def naive(text):
    try:
        return naive_reading.read(text)
    except (naive_reading.Wrong, RecursionError):
        return None


def loaded(text):
    try:
        return relcert.loads(text)._data
    except relcert.InputError:
        return None


def letters(presentation, word):
    return [(presentation.generators[letter >> 1], -1 if letter & 1 else 1) for letter in word]


def compare_member(text):
    expected, spec = naive(text), loaded(text)
    if expected is None or not expected["c"][1]:
        assert spec is None, text
        return "wrong"
    assert spec is not None, text
    (group, chains), subject = expected["c"], spec.claims[0].subject
    found = subject["presentation"]
    assert list(found.generators) == group.generators, text
    assert [(letters(found, u), letters(found, v)) for _, u, v in found.relations] == group.relations, text
    assert [[letters(found, word) for word in chain] for chain in subject["chains"]] == chains, text
    return "read"


def compare_family(text):
    """A claim for all n may be refused, but if it is read, it is read as each of its members is."""
    spec, outcome = loaded(text.replace("SIZE", "m")), "refused"
    for size in range(4) if spec else ():
        if (expected := naive(text.replace("SIZE", str(size)))) is None:
            continue
        (group, chains), subject = expected["c"], spec.claims[0].subject
        member = Member(subject["family"], (size,))
        assert sorted(member.presentation.generators) == sorted(group.generators), text
        equations = [pair for chain in chains for pair in pairwise(chain)]
        for schemas, pairs in (
            (subject["family"].relations, group.relations),
            (subject["equations"], equations),
        ):
            instances = member.equations(schemas)
            found = [
                tuple(letters(member.presentation, side) for side in sides) for (_, *sides), _ in instances
            ]
            assert sorted(found) == sorted(pairs), text
            needs = [(need, point) for _, (number, point) in instances for _, need in schemas[number].needs]
            assert all(is_true(*need) for need in needs), text
        outcome = "read"
    return outcome


@settings(max_examples=150)
@given(RANDOMS, st.integers(0, 3))
def test_presentations_and_claims(random, size):
    compare_member(Writer(random).spec().replace("SIZE", str(size)))


@settings(max_examples=150)
@given(RANDOMS)
def test_a_claim_for_all_n_is_its_members(random):
    compare_family(Writer(random, linear=True).spec())


@settings(max_examples=100)
@given(RANDOMS)
def test_models(random):
    text = Writer(random).model()
    model = relcert.loads(f"monoid F {{ generators n, k, x }}\n{text}")._data.declared["M"]
    found = {name: matrix[0, 0] for name, matrix in zip("nkx", model.matrices, strict=True)}
    assert found == naive(text)["M"], text


def test_many_of_the_generated_specs_have_a_meaning():
    members = Counter(compare_member(Writer(Random(n)).spec().replace("SIZE", "2")) for n in range(60))
    families = Counter(compare_family(Writer(Random(n), linear=True).spec()) for n in range(60))
    assert members["read"] > 30
    assert families["read"] > 20
