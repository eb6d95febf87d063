"""Relations as cyclic words of syllables, and finding their parts up to conjugation by F and commuting."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from relcert.algebra.finite_groups.matrix_groups import IDENTITY
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain
from relcert.budget import Search

from .forms import Atoms, Form, Forms, Turn

# A replacement may lengthen a word by this many syllables.
GROWTH = 2
# Bounds for relators in which much commutes, and so has very many arrangements.
MAX_TURNS = 200
MAX_PARTS = 400
WORK_PER_TURN = 15_000


@dataclass(frozen=True, eq=False)
class Relator:
    """A form that equals 1."""

    form: Form


@dataclass(frozen=True, eq=False)
class Variant:
    """A relator or its inverse, turned."""

    relator: Relator
    inverted: bool
    turn: Turn
    form: Form


@dataclass(frozen=True, eq=False)
class Rule:
    """Some syllables that can move to the front of a variant equal the inverse of the rest."""

    variant: Variant
    part: Turn
    # before part = path after, where `path` is the one that leads to the rule's node.
    before: int
    after: int

    @property
    def growth(self) -> int:
        return len(self.variant.form.syllables) - 2 * len(self.part.positions)

    def sides(self, forms: Forms) -> tuple[Atoms, Atoms]:
        atoms, count = self.part.atoms(self.variant.form), len(self.part.positions)
        return atoms[-count:], forms.inverse(atoms[:-count])


class Replacement(NamedTuple):
    """Within a form, the syllables at `part` equal before (the rule's left side) after."""

    turn: Turn  # done first, if the part runs over the end
    left: tuple[int, ...]  # the positions that end up to the left of the part
    part: tuple[int, ...]
    rule: Rule
    before: int
    after: int

    def order(self, form: Form) -> list[int]:
        placed = {*self.left, *self.part}
        return [*self.left, *self.part, *(k for k in range(len(form.syllables)) if k not in placed)]

    def atoms(self, forms: Forms, form: Form) -> Atoms:
        """The result, from the form as it is after the turn."""
        syllables = [form.syllables[k] for k in self.order(form)]
        start, end = len(self.left), len(self.left) + len(self.part)
        middle = (~self.before, *self.rule.sides(forms)[1], ~self.after)
        return (*syllables[:start], *middle, *syllables[end:], ~form.tail)


class _Node:
    """An orbit under F of words of syllables. One of them, the path, stands for it."""

    __slots__ = ("children", "rules", "stabiliser")

    def __init__(self, stabiliser: list[tuple[int, int]]) -> None:
        self.stabiliser = stabiliser  # generators x of the path's stabiliser, each with y: x path = path y
        # For a syllable s: (x, y, child), where x path s = (the child's path) y.
        self.children: dict[int, tuple[int, int, _Node]] = {}
        self.rules: list[Rule] = []


class Relators:
    """A tree of the parts of relators. It holds one word of each orbit, so F's size hardly matters."""

    def __init__(self, forms: Forms) -> None:
        self.forms = forms
        self.group = forms.group
        self.push = forms.conjugates.push
        self.root = _Node([(generator, generator) for generator in self.group.irredundant])
        self.work = 0  # steps taken in the tree
        self._next_pause = WORK_PER_TURN
        self._replacements: dict[_Node, set[Form]] = {}

    def add(self, relator: Relator) -> Search[None]:
        forms = self.forms
        for inverted in (False, True):
            form = forms.pushed(forms.inverse(relator.form.atoms)) if inverted else relator.form
            for turn in islice(self._turns(form), MAX_TURNS):
                self._add_parts(Variant(relator, inverted, turn, forms.pushed(turn.atoms(form))))
                yield from self.pause(f"taking apart a relator of {len(form.syllables)} syllables")

    def pause(self, progress: str) -> Search[None]:
        if self.work > self._next_pause:
            self._next_pause = self.work + WORK_PER_TURN
            yield progress

    def _turns(self, form: Form) -> Iterator[Turn]:
        """The beginnings of the word as it stands, then the other sets that can move to the front."""
        count = len(form.syllables)
        found = [(1 << length) - 1 for length in range(count)]
        seen = {*found, (1 << count) - 1}
        for taken in found:
            yield Turn(tuple(k for k in range(count) if taken >> k & 1))
            for position in self.forms.initial(form.syllables, taken):
                if (larger := taken | 1 << position) not in seen:
                    seen.add(larger)
                    found.append(larger)

    def _add_parts(self, variant: Variant) -> None:
        syllables, product = variant.form.syllables, self.group.product
        longest = len(syllables) // 2 + 1
        pending: list[tuple[_Node, tuple[int, ...], int, int, int]] = [(self.root, (), 0, IDENTITY, IDENTITY)]
        for _ in range(MAX_PARTS):
            if not pending:
                break
            node, part, taken, before, after = pending.pop()
            if part and len(syllables) - 2 * len(part) <= GROWTH:
                self._add_rule(node, Rule(variant, Turn(part), before, after))
            for position in reversed(self.forms.initial(syllables, taken)) if len(part) < longest else ():
                self.work += 1
                syllable, rest = self.push(after, syllables[position])
                if syllable not in node.children:
                    self._branch(node, syllable)
                x, y, child = node.children[syllable]
                pending.append(
                    (child, (*part, position), taken | 1 << position, product(x, before), product(y, rest))
                )

    def _add_rule(self, node: _Node, rule: Rule) -> None:
        """A node keeps its shortest replacements, each once."""
        if node.rules and rule.growth > node.rules[0].growth:
            return
        if node.rules and rule.growth < node.rules[0].growth:
            node.rules.clear()
        self.work += len(rule.variant.form.syllables) // 2
        replacement = self.forms.standard(
            (~rule.before, *rule.sides(self.forms)[1], ~self.group.inverse(rule.after))
        )
        known = self._replacements.setdefault(node, set())
        if replacement not in known:
            known.add(replacement)
            node.rules.append(rule)

    def _branch(self, node: _Node, syllable: int) -> None:
        """Adds the child for a syllable's orbit under the node's stabiliser, by Schreier's lemma."""
        product, inverse = self.group.product, self.group.inverse
        reaching = {syllable: (IDENTITY, IDENTITY)}  # (x, y) for each s, where x path syllable = path s y
        orbit, fixing = [syllable], {}
        for known in orbit:
            for generator, pushed in node.stabiliser:
                image, rest = self.push(pushed, known)
                x, y = product(generator, reaching[known][0]), product(rest, reaching[known][1])
                if image in reaching:
                    fixing[product(inverse(reaching[image][0]), x)] = product(inverse(reaching[image][1]), y)
                else:
                    reaching[image] = (x, y)
                    orbit.append(image)
        chain = StabiliserChain(self.group.degree)
        needed = [x for x in fixing if len(orbit) == 1 or chain.add(self.group.images(x))]
        child = _Node([(x, fixing[x]) for x in needed if self._moves_a_conjugate(x)])
        for image, (x, y) in reaching.items():
            node.children[image] = (inverse(x), inverse(y), child)

    def _moves_a_conjugate(self, element: int) -> bool:
        permutations, offset = self.group.permutations, self.group.offset
        return permutations[element][offset:] != permutations[IDENTITY][offset:]

    def replacements(self, form: Form) -> Iterator[Replacement]:
        """The ways to replace part of a cyclic word."""
        count = len(form.syllables)
        twice = self.forms.pushed((*form.atoms, *form.syllables)).syllables
        for start in range(count):
            for rule, left, part, before, after in self._matches(twice, start, start + count):
                cut = start if part[-1] >= count else 0
                shifted = (*range(start - cut), *(k - cut for k in left))
                yield Replacement(
                    Turn(tuple(range(cut))), shifted, tuple(k - cut for k in part), rule, before, after
                )

    def _matches(
        self, word: tuple[int, ...], start: int, end: int
    ) -> Iterator[tuple[Rule, tuple[int, ...], tuple[int, ...], int, int]]:
        """The parts that begin at `start`. A syllable that is skipped must leave to the left or the right.

        `held` has the bits of the syllables that cannot pass the part, and `barred` of those that cannot
        pass one that has to leave to the right.
        """
        push, product, inverse = self.push, self.group.product, self.group.inverse
        blocks, everything = self.forms.blocks, self.forms.everything
        pending: list[tuple[_Node, int, tuple[int, ...], tuple[int, ...], int, int, int, int]]
        pending = [(self.root, start, (), (), 0, 0, IDENTITY, IDENTITY)]
        while pending:
            node, first, left, part, held, barred, before, after = pending.pop()
            for rule in node.rules:
                yield (
                    rule,
                    left,
                    part,
                    product(inverse(before), rule.before),
                    product(inverse(rule.after), after),
                )
            for position in range(first, end if part else first + 1) if node.children else ():
                syllable = word[position]
                if not barred >> syllable & 1:
                    self.work += 1
                    image, rest = push(after, syllable)
                    if image in node.children:
                        x, y, child = node.children[image]
                        moved = (product(x, before), product(y, rest)) if x else (before, rest)
                        taken = (*part, position)
                        pending.append(
                            (child, position + 1, left, taken, held | blocks[syllable], barred, *moved)
                        )
                if (held | barred) >> syllable & 1:
                    barred |= blocks[syllable]
                    if barred == everything:
                        break
                else:
                    left = (*left, position)
