"""Reading all the instances of a relation at once, as columns: a large family has a million of them.

This covers ranges, linear indices, comparisons and fixed powers. For anything else, and at any error, it
gives up, and the instances are read one by one.
"""

import operator
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, combinations, compress, pairwise, product, repeat
from typing import Any

from relcert.algebra.presentations import Relation
from relcert.errors import InputError

from .loops import RANGES, check_empty_range, clauses_of, free_names, variable_names
from .operations import COMPARISONS
from .scope import Scope
from .tree import Node, called_name
from .values import condition, integer
from .words import WordReader

LONGEST_WORD = 1000

Column = Iterable[Any]  # an entry for each instance; it can be gone through once
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class _Unfit(Exception):
    pass


def relations_at_once(
    title: str, chains: Sequence[Sequence[Node]], loops: Node, scope: Scope, reader: WordReader
) -> list[Relation] | None:
    counted = scope.reading.instances, scope.reading.letters
    try:
        table = _Table(scope, reader)
        for clause in clauses_of(loops):
            if isinstance(clause, Node):
                table.keep(clause)
            else:
                table.extend(*clause)
            if not table.size:
                return []
        return table.relations(title, chains)
    except (_Unfit, InputError, KeyError):
        scope.reading.instances, scope.reading.letters = counted
        return None


class _Table:
    """A row for each instance, and a column for each `for` variable."""

    def __init__(self, scope: Scope, reader: WordReader) -> None:
        self.scope, self.reader = scope, reader
        self.columns: dict[str, list[int]] = {}
        self.size = 1

    def is_fixed(self, node: Node) -> bool:
        return not any(use.name in self.columns for use in free_names(node))

    def keep(self, where: Node) -> None:
        kept = list(self.truths(where))
        self.columns = {name: list(compress(column, kept)) for name, column in self.columns.items()}
        self.size = sum(kept)

    def extend(self, variables: Node, domain: Node) -> None:
        names = variable_names(variables)
        if domain.kind not in RANGES or any(name in self.columns for name in names):
            raise _Unfit
        step = 1 if domain.kind == "range" else -1
        ends = list(zip(*map(self.numbers, domain.children), strict=True))
        widths = [(last - first) * step + 1 for first, last in ends]
        counts = [max(0, min(width, 2**31)) ** min(len(names), 64) for width in widths]
        self.scope.reading.count_instances(sum(counts), variables)
        if min(widths) <= 0:
            check_empty_range(domain, self.scope.loop(dict.fromkeys(self.columns)), min(widths) == 0)
        choices = (product(range(first, last + step, step), repeat=len(names)) for first, last in ends)
        flat = list(chain.from_iterable(chain.from_iterable(choices)))
        self.columns = {
            **{
                name: list(chain.from_iterable(map(repeat, old, counts)))
                for name, old in self.columns.items()
            },
            **{name: flat[position :: len(names)] for position, name in enumerate(names)},
        }
        self.size = sum(counts)

    def is_built_in(self, node: Node, name: str) -> bool:
        is_call = node.kind == "call" and node.name == name
        return is_call and name not in self.columns and self.scope.find(name) is None

    def numbers(self, node: Node) -> Column:
        parts = node.children
        if self.is_fixed(node):
            return repeat(integer(node, self.scope), self.size)
        if node.kind == "name":
            return self.columns[node.name]
        if node.kind == "parentheses":
            return self.numbers(parts[0])
        if self.is_built_in(node, "abs") and len(parts) == 2:
            return map(abs, self.numbers(parts[1]))
        if node.kind == "product" and len(parts) == 2 and parts[0].kind != parts[1].kind:
            return map(operator.mul, *map(self.numbers, parts))
        if node.kind not in ("sum", "term") or len(parts) > LONGEST_WORD:
            raise _Unfit
        total = self.numbers(parts[0]) if len(parts) % 2 else repeat(0)
        for sign, operand in zip(parts[len(parts) % 2 :: 2], parts[len(parts) % 2 + 1 :: 2], strict=True):
            total = map(_OPERATORS[sign.text], total, self.numbers(operand))
        return total

    def truths(self, node: Node) -> Column:
        parts = node.children
        if self.is_fixed(node):
            return repeat(condition(node, self.scope), self.size)
        if node.kind == "not":
            return map(operator.not_, self.truths(parts[0]))
        if node.kind in ("all", "any", "parentheses"):
            tests = list(map(self.truths, parts))
        elif node.kind == "compare":
            steps = zip(parts[1::2], pairwise(parts[::2]), strict=True)
            tests = [map(COMPARISONS[sign.text], *map(self.numbers, pair)) for sign, pair in steps]
        elif self.is_built_in(node, "distinct") and 2 < len(parts) < 20:
            tests = [map(operator.ne, *map(self.numbers, pair)) for pair in combinations(parts[1:], 2)]
        else:
            raise _Unfit
        join = operator.or_ if node.kind == "any" else operator.and_
        return reduce(lambda first, second: map(join, first, second), tests)

    def letters(self, node: Node) -> list[list[int]]:
        """A word, as a column for each of its letters."""
        parts = node.children
        if self.is_fixed(node):
            word = self.reader.read(node, self.scope)
            self.count(len(word), node)
            return [[letter] * self.size for letter in word]
        if node.kind == "index":
            indices = list(zip(*map(self.numbers, parts[1:]), strict=True))
            names = {some: f"{node.name}[{','.join(map(str, some))}]" for some in set(indices)}
            if any(self.scope.find(name) is not None for name in names.values()):
                raise _Unfit
            letter_of = {some: self.reader.presentation.letter_of[name] for some, name in names.items()}
            return [list(map(letter_of.__getitem__, indices))]
        if node.kind in ("product", "parentheses") and all(part.kind != "list" for part in parts):
            columns = [column for part in parts for column in self.letters(part)]
        elif node.kind == "power" and called_name(node) is None and parts[1].kind == "number":
            columns, power = self.letters(parts[0]), integer(parts[1], self.scope, 0, LONGEST_WORD)
            columns *= power
        else:
            raise _Unfit
        self.count(len(columns), node)
        return columns

    def count(self, length: int, node: Node) -> None:
        if length > LONGEST_WORD:
            raise _Unfit
        self.scope.reading.count_letters(length * self.size, node)

    def relations(self, title: str, chains: Sequence[Sequence[Node]]) -> list[Relation]:
        pattern = title and self.columns and f"{title}[{','.join(['{}'] * len(self.columns))}]"
        names = list(map(pattern.format, *self.columns.values())) if pattern else [title] * self.size
        links = []
        for sides in chains:
            words = [list(zip(*self.letters(side), strict=True)) or [()] * self.size for side in sides]
            links += [map(Relation, names, left, right) for left, right in pairwise(words)]
        return list(chain.from_iterable(zip(*links, strict=True)))
