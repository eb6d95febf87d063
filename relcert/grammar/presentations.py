"""Building presentations and subgroups from their declarations."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation, Relation, Subgroup, Word
from relcert.errors import InputError

from . import limits
from .arguments import Arguments
from .columns import relations_at_once
from .declarations import declare_let, entries, expect_lets, instance_suffix
from .diagnostics import choices
from .orders import KINDS, read_order
from .scope import Deferred, Errors, Scope
from .tree import Node
from .values import declared, evaluate, full_name, instances
from .words import WordReader, read_word


def build_presentation(name: str, node: Node, scope: Scope) -> Presentation:
    keyword, _, block = node.children
    scope, errors = scope.child({}), Errors(scope.reading)
    generators, lets = _declarations(block, scope)
    hide_outer_variables(generators, scope)
    abbreviations: dict[str, Word] = {}
    free = Presentation(name, keyword.text, generators, (), abbreviations)
    reader, relations = WordReader(free), []
    for entry, loops in (entry.children for entry in block.children):
        with errors:
            if entry.kind == "relation":
                relations += _relations(entry, loops, scope, reader)
            for key in lets.get(entry, ()):
                if key in free.letter_of:
                    raise entry.children[0].error(f"`{key}` is already declared in {name}")
                if (word := _named_word(scope.names[key], reader)) is not None:
                    abbreviations[key] = word
    errors.raise_any()
    numbers = frozenset(key for keys in lets.values() for key in keys if _is_number(scope.names[key], reader))
    order = _ordering(block, scope, free)
    return replace(free, relations=tuple(relations), declared_order=order, numbers=numbers)


def _declarations(block: Node, scope: Scope) -> tuple[tuple[str, ...], dict[Node, list[str]]]:
    """The generators, in which a `for` clause repeats the whole list; and the names that each `let` gives."""
    generators: dict[str, None] = {}
    lets: dict[Node, list[str]] = {}
    expect_lets(block, scope)
    for entry, inner in entries(block, scope, "let", "generators"):
        if entry.kind == "let":
            lets.setdefault(entry, []).append(declare_let(entry, inner, scope))
            continue
        for target in entry.children:
            name = full_name(target, inner)
            if name in generators:
                raise target.error(f"the generator `{name}` is declared twice")
            generators[name] = None
            if len(generators) > limits.GENERATORS:
                raise target.error(f"there are more generators than the limit of {limits.GENERATORS:,}")
    return tuple(generators), lets


def hide_outer_variables(generators: Iterable[str], scope: Scope) -> None:
    """A `for` variable around the whole declaration is outside its generators, and so is only a number."""
    for generator in generators:
        owner, _ = scope.resolve(generator, None)
        if owner and owner.kind == "for":
            scope.names[generator] = owner.names[generator]


def _named_word(let: Deferred, reader: WordReader) -> Word | None:
    """The word that a `let` names, if it is one. `let n = 1` names both a word and a number."""
    kinds = reader.factor_kinds(let.node, let.scope)
    try:
        return None if kinds == {"value"} else reader.read(let.node, let.scope)
    except InputError:
        with suppress(InputError):
            if kinds & {"letter", "unknown"}:
                evaluate(let.node, let.scope)
            return None
        raise


def _is_number(let: Deferred, reader: WordReader) -> bool:
    return let.node.kind != "set" and reader.factor_kinds(let.node, let.scope) <= {"value", "one"}


def sides_of(equation: Node) -> tuple[Node, ...]:
    """The words of a relation."""
    if len(equation.children) == 1:
        raise equation.error("a relation is an equation", f"did you mean `{equation.text} = 1`?")
    if equation.children[1].kind == "DIFFERS":
        raise equation.children[1].error("a relation is an equation", "`!=` belongs in a claim")
    return equation.children[::2]


def _relations(entry: Node, loops: Node | None, scope: Scope, reader: WordReader) -> list[Relation]:
    label, *equations = entry.children
    title, chains = label.text if label else "", [sides_of(equation) for equation in equations]
    relations = relations_at_once(title, chains, loops, scope, reader) if loops else None
    if relations is not None:
        return relations
    return [
        Relation(title and title + instance_suffix(inner, scope), left, right)
        for inner in instances(loops, scope)
        for chain in chains
        for left, right in pairwise([reader.read(side, inner) for side in chain])
    ]


def _ordering(block: Node, scope: Scope, free: Presentation) -> WordOrder | None:
    order = None
    for entry, inner in entries(block, scope, "ordering"):
        call = entry.children[0]
        if order is not None:
            raise entry.error(f"{free.name} already has an ordering")
        if call.name not in KINDS:
            raise call.error(
                f"`{call.name}` is not an ordering", choices(call.name, KINDS, "expected one of")
            )
        arguments = Arguments(call, inner)
        order = read_order(call.name, arguments, free)
        arguments.finish()
        if order is None:
            raise call.error("this ordering needs its `weights`")
    return order


def build_subgroup(name: str, node: Node, scope: Scope) -> Subgroup:
    _, parent, block = node.children
    presentation = declared(parent, scope, Presentation)
    words = (
        read_word(w, inner, presentation) for entry, inner in entries(block, scope) for w in entry.children
    )
    return Subgroup(name, presentation, tuple(words))
