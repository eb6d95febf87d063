"""Reading a claim about every member of a family, such as one in `U(n)` with n left free.

It must mean for each n what the same text means in that member. Where that cannot be had, it is refused.
"""

from contextlib import suppress
from itertools import pairwise
from typing import Any

from relcert.algebra.conditions import Formula, all_of, any_of
from relcert.algebra.families import Family, Schema, Symbol
from relcert.algebra.presentations import Presentation, Word
from relcert.errors import InputError

from .declarations import declare_let, expect_lets
from .diagnostics import choices
from .indices import Binding, Index, bindings, compared, read_condition, read_index
from .loops import RANGES, clauses_of, ends_of, free_names, variable_names, variables_of
from .presentations import hide_outer_variables, sides_of
from .scope import Deferred, Scope, Template
from .tree import Node
from .values import choices_in, evaluate
from .vocabulary import Subject
from .words import WordReader

Entry = tuple[Node, Node | None]  # and its `for` and `where` clauses


def free_parameters(place: Node, scope: Scope) -> list[str]:
    """The undeclared names in the arguments of a presentation."""
    if place.kind != "call" or not isinstance(scope.find(place.name, place), Template):
        return []
    names = (
        use.name for use in free_names(place) if use.kind == "name" and scope.find(use.name, use) is None
    )
    return [name for name in dict.fromkeys(names) if name not in ("true", "false")]


def read_family_claim(place: Node, equation: Node, loops: Node | None, scope: Scope) -> Subject:
    if len(equation.children) == 1:
        raise equation.error("expected an equation")
    if equation.children[1].kind == "DIFFERS":
        raise equation.children[1].error(
            "only equations can be claimed for all n", f"give {place.name} a number"
        )
    parameters = free_parameters(place, scope)
    scope = scope.child({name: Index({number: 1}) for number, name in enumerate(parameters, 1)})
    reader = _FamilyReader(place, scope, parameters)
    family = reader.family()
    return {"family": family, "equations": tuple(reader.equations("", equation, loops, scope))}


def _declaration(place: Node, scope: Scope) -> tuple[Node, Scope]:
    """The presentation's declaration and the scope of its arguments, through any `let f(n) = ...`."""
    template = scope.find(place.name, place) if place.kind == "call" else None
    if not isinstance(template, Template) or template.declaration.kind not in ("presentation", "let"):
        raise place.error(f"`{place.text}` is not a family of presentations")
    inner = template.bound([evaluate(argument, scope) for argument in place.children[1:]], place)
    if template.declaration.kind == "presentation":
        return template.declaration, inner
    body = template.declaration.children[1]
    found: tuple[Node, Scope] = scope.reading.nested(
        place, lambda: (body, inner) if body.kind == "presentation" else _declaration(body, inner)
    )
    return found


class _FamilyReader(WordReader):
    """Reads words whose letters are numbers of symbols."""

    def __init__(self, place: Node, scope: Scope, parameters: list[str]) -> None:
        declaration, outer = _declaration(place, scope)
        keyword, _, block = declaration.children
        super().__init__(Presentation("".join(place.text.split()), keyword.text, ()))
        self.parameters = parameters
        self.entries: list[Entry] = [entry.children for entry in block.children]
        self.scope = outer.child({})
        self.is_in_block = False
        self.symbols: list[tuple[str, list[Index]]] = []
        # Of the schema being read: its number of variables, and when the named words in it are defined.
        self.width, self.needs = 0, list[tuple[str, Formula]]()
        generators = (
            target for node, _ in self.entries if node.kind == "generators" for target in node.children
        )
        self.stems = set(map(_shape, generators))
        self.lets: dict[tuple[str, int], list[Entry]] = {}
        expect_lets(block, self.scope)
        for node, loops in self.entries:
            if node.kind == "let":
                self.declare(node, loops, outer)
        hide_outer_variables((stem for stem, indices in self.stems if not indices), self.scope)

    def declare(self, let: Node, loops: Node | None, outer: Scope) -> None:
        """Which instances a `let` with indices or clauses has depends on n, and so would what it hides."""
        target = let.children[0]
        self.lets.setdefault(_shape(target), []).append((let, loops))
        if _shape(target) in self.stems and target.kind == "name":
            raise target.error(f"`{target.name}` is already declared in {self.presentation.name}")
        if target.kind != "index" and loops is None:
            declare_let(let, self.scope, self.scope)
            return
        for name, meaning in (item for scope in outer.outward() for item in scope.names.items()):
            if _shares_name(target, name, meaning):
                raise target.error(
                    f"for all n, a `let` with indices or clauses cannot reuse the outer name `{name}`",
                    "rename one of the two",
                )

    def family(self) -> Family:
        generators, relations = [], []
        self.is_in_block = True
        for node, loops in self.entries:
            if node.kind == "generators":
                for binding in bindings(loops, self.scope, self.parameters, node):
                    letters = ([self.symbol(target, binding.scope)] for target in node.children)
                    generators += [self.schema("", binding, words) for words in letters]
            elif node.kind == "relation":
                label, *equations = node.children
                for equation in equations:
                    relations += self.equations(label.text if label else "", equation, loops, self.scope)
        self.is_in_block = False
        name, kind = self.presentation.name, self.presentation.kind
        return Family(name, kind, tuple(self.parameters), tuple(generators), tuple(relations))

    def equations(self, name: str, equation: Node, loops: Node | None, scope: Scope) -> list[Schema]:
        schemas, sides = [], sides_of(equation)
        for binding in bindings(loops, scope, self.parameters, equation):
            self.width, self.needs = binding.width, []
            words = [self.read(side, binding.scope) for side in sides]
            schemas += [self.schema(name, binding, list(pair)) for pair in pairwise(words)]
        self.needs = []
        return schemas

    def schema(self, name: str, binding: Binding, words: list[Word]) -> Schema:
        def symbol(letter: int) -> Symbol:
            stem, indices = self.symbols[letter >> 1]
            return Symbol(stem, tuple(index.term(binding.width) for index in indices), bool(letter & 1))

        spelt, needs = tuple(tuple(map(symbol, word)) for word in words), tuple(dict.fromkeys(self.needs))
        return Schema(name, len(self.parameters), binding.variables, binding.condition, spelt, needs)

    def symbol(self, node: Node, scope: Scope) -> Word:
        self.symbols.append((node.name, [read_index(index, scope) for index in node.children[1:]]))
        return (2 * len(self.symbols) - 2,)

    def name_of(self, node: Node, scope: Scope) -> str:
        """With variables among its indices, it is as written, which nothing is declared as."""
        indices = [read_index(index, scope).constant() for index in node.children[1:]]
        if None in indices:
            return node.text
        return f"{node.name}[{','.join(map(str, indices))}]" if indices else node.name

    def is_generator(self, node: Node, name: str) -> bool:
        return _shape(node) in self.stems

    def is_named(self, node: Node, name: str) -> bool:
        return _shape(node) in self.lets

    def own_word(self, node: Node, name: str, scope: Scope, hidden: Scope | None) -> Word:
        if self.is_generator(node, name):
            return self.symbol(node, scope)
        if self.is_in_block and hidden is not None and hidden is not self.scope and hidden.kind != "for":
            raise node.error(f"for all n, `{name}` cannot name a word both here and in the family")
        (let, loops), *others = self.lets[_shape(node)]
        if others:
            raise node.error(f"`{node.name}` cannot be expanded here", "for all n, it needs one definition")
        indices = [read_index(index, scope) for index in node.children[1:]]
        was_in_block, self.is_in_block = self.is_in_block, True
        word = self.deferred(node, Deferred(let.children[1], self.instance(node, indices, let, loops)))
        self.is_in_block = was_in_block
        return word

    def instance(self, use: Node, indices: list[Index], let: Node, loops: Node | None) -> Scope:
        """The scope of the instance of a `let` that has these indices. Notes when there is one."""
        variables, patterns = variables_of(loops), let.children[0].children[1:]
        given = {p.name: index for p, index in zip(patterns, indices, strict=True) if p.kind == "name"}
        if len(set(variables)) != len(variables):
            raise use.error(f"`{use.name}` cannot be expanded here", "its definition repeats a variable")
        scope, needs = self.scope, []
        for clause in clauses_of(loops):
            if isinstance(clause, Node):
                with suppress(InputError):  # a condition that is not linear
                    needs.append(read_condition(clause, scope, self.width))
                continue
            names, domain = variable_names(clause[0]), clause[1]
            values = {
                name: given[name] if name in given else _sole_member(use, domain, scope) for name in names
            }
            with suppress(InputError):
                needs += [self.membership(given[name], domain, scope) for name in names if name in given]
            scope = scope.loop({name: _plain(value) for name, value in values.items()})
        for pattern, index in zip(patterns, indices, strict=True):
            difference = read_index(pattern, scope) - index
            if difference.constant() != 0:
                needs.append(compared(difference, "=", Index({}), self.width))
        self.needs.append((use.text, all_of(needs)))
        return scope

    def membership(self, index: Index, domain: Node, scope: Scope) -> Formula:
        if domain.kind in RANGES:
            low, high = (read_index(end, scope) for end in ends_of(domain))
            return all_of([compared(low, "<=", index, self.width), compared(index, "<=", high, self.width)])
        members = choices_in(domain, scope)
        values = (read_index(m.node, m.scope) if isinstance(m, Deferred) else Index({0: m}) for m in members)
        return any_of([compared(index, "=", value, self.width) for value in values])

    def deferred(self, use: Node, meaning: Deferred) -> Word:
        meaning.scope.reading.count_instances(1, use)
        word: Word = meaning.scope.reading.nested(use, lambda: self.read(meaning.node, meaning.scope))
        return word

    def context(self) -> Any:
        return self

    def hint(self, name: str) -> str:
        known = sorted(stem for stem, _ in {*self.stems, *self.lets})
        return choices(name.partition("[")[0], known, "its generators are")


def _shares_name(target: Node, name: str, meaning: Any) -> bool:
    """`m[0]` may also be an entry of a list m."""
    if target.kind != "index":
        return name == target.name
    if name == target.name and isinstance(meaning, Deferred):
        with suppress(InputError):
            meaning = evaluate(meaning.node, meaning.scope)
    return name.startswith(f"{target.name}[") or (name == target.name and isinstance(meaning, list))


def _sole_member(use: Node, domain: Node, scope: Scope) -> Any:
    """The value of a variable of a `let` that is not among its indices."""
    if domain.kind in RANGES:
        low, high = (read_index(end, scope) for end in domain.children)
        members = [low] if (high - low).constant() == 0 else []
    else:
        members = choices_in(domain, scope)
    if len(members) != 1:
        hint = "for all n, each variable of its definition must be one of its indices, or have a single value"
        raise use.error(f"`{use.name}` cannot be expanded here", hint)
    return members[0]


def _plain(value: Any) -> Any:
    """An index with no variable in it is a number, which can be an exponent."""
    constant = value.constant() if isinstance(value, Index) else None
    return value if constant is None else constant


def _shape(node: Node) -> tuple[str, int]:
    """A name and its number of indices."""
    return node.name, len(node.children) - 1
