"""Reading a claim about every member of a family, such as one in `U(n)` with n left free."""

from itertools import pairwise

from relcert.algebra.families import Family, Schema, Symbol
from relcert.algebra.presentations import Presentation, Word

from .diagnostics import choices
from .indices import Binding, Index, bindings, read_index
from .scope import Deferred, Scope, Template
from .tree import Node
from .values import evaluate
from .vocabulary import Subject
from .words import WordReader


def free_parameters(place: Node, scope: Scope) -> list[str]:
    """The undeclared names in the arguments of a presentation."""
    if place.kind != "call" or not isinstance(scope.find(place.name), Template):
        return []
    return list(
        dict.fromkeys(p.name for p in place.walk() if p.kind == "name" and scope.find(p.name) is None)
    )


def read_family_claim(place: Node, equation: Node, loops: Node | None, scope: Scope) -> Subject:
    if len(equation.children) > 1 and equation.children[1].kind == "DIFFERS":
        raise equation.children[1].error(
            "only equations can be claimed for all n", f"give {place.name} a number"
        )
    parameters = free_parameters(place, scope)
    scope = scope.child({name: Index({number: 1}) for number, name in enumerate(parameters, 1)})
    reader = _FamilyReader(place, scope, parameters)
    return {"family": reader.family(), "equations": tuple(reader.equations("", equation, loops, scope))}


def _declaration(place: Node, scope: Scope) -> tuple[Node, Scope]:
    """The presentation's declaration and the scope of its arguments, through any `let f(n) = ...`."""
    template = scope.find(place.name) if place.kind == "call" else None
    if not isinstance(template, Template) or template.declaration.kind not in ("presentation", "let"):
        raise place.error(f"`{place.text}` is not a family of presentations")
    inner = template.bound([evaluate(argument, scope) for argument in place.children[1:]], place)
    if template.declaration.kind == "presentation":
        return template.declaration, inner
    found: tuple[Node, Scope] = scope.reading.nested(
        place, lambda: _declaration(template.declaration.children[1], inner)
    )
    return found


class _FamilyReader(WordReader):
    """Reads words whose letters are numbers of symbols."""

    def __init__(self, place: Node, scope: Scope, parameters: list[str]) -> None:
        declaration, outer = _declaration(place, scope)
        keyword, _, block = declaration.children
        super().__init__(Presentation("".join(place.text.split()), keyword.text, ()))
        self.parameters = parameters
        self.entries: list[tuple[Node, Node | None]] = [entry.children for entry in block.children]
        self.scope = outer.child({})
        self.symbols: list[tuple[str, list[Index]]] = []
        self.stems = {
            _shape(t) for node, _ in self.entries if node.kind == "generators" for t in node.children
        }
        self.lets: dict[tuple[str, int], list[Node]] = {}
        for node, _ in self.entries:
            if node.kind == "let":
                self.lets.setdefault(_shape(node.children[0]), []).append(node)
                if node.children[0].kind == "name":
                    if self.scope.find(node.children[0].name) is not None:  # it would hide it too early
                        raise node.children[0].error("for all n, a `let` in the family cannot reuse a name")
                    self.scope.names[node.children[0].name] = Deferred(node.children[1], self.scope)

    def family(self) -> Family:
        generators, relations = [], []
        for node, loops in self.entries:
            if node.kind == "generators":
                for binding in bindings(loops, self.scope, self.parameters, node):
                    generators += [
                        self.schema("", binding, [self.read(t, binding.scope)]) for t in node.children
                    ]
            elif node.kind == "relation":
                label, equation = node.children
                relations += self.equations(label.text if label else "", equation, loops, self.scope)
        name, kind = self.presentation.name, self.presentation.kind
        return Family(name, kind, tuple(self.parameters), tuple(generators), tuple(relations))

    def equations(self, name: str, equation: Node, loops: Node | None, scope: Scope) -> list[Schema]:
        if len(equation.children) == 1 or equation.children[1].kind == "DIFFERS":
            raise equation.error("expected an equation")
        return [
            self.schema(name, binding, list(pair))
            for binding in bindings(loops, scope, self.parameters, equation)
            for pair in pairwise(self.read(side, binding.scope) for side in equation.children[::2])
        ]

    def schema(self, name: str, binding: Binding, words: list[Word]) -> Schema:
        def symbol(letter: int) -> Symbol:
            stem, indices = self.symbols[letter >> 1]
            return Symbol(stem, tuple(index.term(binding.width) for index in indices), bool(letter & 1))

        spelt = tuple(tuple(map(symbol, word)) for word in words)
        return Schema(name, len(self.parameters), binding.variables, binding.condition, spelt)

    def named(self, node: Node, scope: Scope) -> Word:
        shape, meaning = _shape(node), scope.find(node.name)
        local = shape in self.stems or shape in self.lets
        if (
            node.kind == "name"
            and isinstance(meaning, Deferred)
            and (meaning.position is not None or not local)
        ):
            return self.expanded(node, meaning.node, meaning.scope)
        indices = [read_index(index, scope) for index in node.children[1:]]
        if shape in self.stems:
            self.symbols.append((node.name, indices))
            return (2 * len(self.symbols) - 2,)
        if not local:
            known = sorted(stem for stem, _ in {*self.stems, *self.lets})
            hint = choices(node.name, known, "its generators are")
            raise node.error(f"`{node.text}` is not a generator of {self.presentation.name}", hint)
        (target, body), *others = (definition.children for definition in self.lets[shape])
        variables = {index.name for index in target.children[1:] if index.kind == "name"}
        if others or len(variables) != len(indices):
            hint = "for all n, an abbreviation needs one definition, indexed by distinct variables"
            raise node.error(f"`{node.name}` cannot be expanded here", hint)
        names = (index.name for index in target.children[1:])
        return self.expanded(node, body, self.scope.child(dict(zip(names, indices, strict=True))))

    def expanded(self, use: Node, body: Node, scope: Scope) -> Word:
        scope.reading.count_instances(1, use)
        word: Word = scope.reading.nested(use, lambda: self.read(body, scope))
        return word


def _shape(node: Node) -> tuple[str, int]:
    """A name and its number of indices."""
    return node.name, len(node.children) - 1
