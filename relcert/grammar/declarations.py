"""Building presentations, subgroups, models and maps from their declarations.

A builder takes the declared name, the declaration's node and the scope of its parameters.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Map, Presentation, Relation, Subgroup, Word, inverse

from . import limits
from .arguments import Arguments
from .diagnostics import choices, listing
from .functions import as_matrix
from .orders import KINDS, read_order
from .scope import Deferred, Scope
from .tree import Node
from .values import declared, evaluate, full_name, instances
from .words import generator_hint, read_word


def entries(block: Node, scope: Scope, *kinds: str) -> Iterator[tuple[Node, Scope]]:
    """Each instance of each entry of a block, in order; with `kinds`, only the entries of those kinds."""
    for entry in block.children:
        node, loops = entry.children
        if not kinds or node.kind in kinds:
            for inner in instances(loops, scope):
                yield node, inner


def build_presentation(name: str, node: Node, scope: Scope) -> Presentation:
    keyword, _, block = node.children
    scope = scope.child({})
    abbreviations: dict[str, Word] = {}
    free = Presentation(name, keyword.text, _generators(block, scope), (), abbreviations)
    relations = []
    for entry, inner in entries(block, scope, "let", "relation"):
        if entry.kind == "relation":
            relations += _relations(entry, inner, scope, free)
            continue
        target, body = entry.children
        key = _local_name(target, inner)
        if key in free.letter_of or key in abbreviations:
            raise target.error(f"`{key}` is already declared in {name}")
        if _is_word(body, inner, free):
            abbreviations[key] = read_word(body, inner, free)
        else:
            scope.declare(key, Deferred(body, inner), target)
    return replace(free, relations=tuple(relations), declared_order=_ordering(block, scope, free))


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


def _local_name(target: Node, scope: Scope) -> str:
    if target.kind == "call":
        raise target.error(
            "only a `let` outside a block has parameters", f"write indices as {target.name}[...]"
        )
    return full_name(target, scope)


def _generators(block: Node, scope: Scope) -> tuple[str, ...]:
    """In the written order; a `for` clause repeats the whole list."""
    names: dict[str, None] = {}
    scope = scope.child({})
    for entry in block.children:
        node, loops = entry.children
        if node.kind == "let" and loops is None and node.children[0].kind == "name":
            scope.names.setdefault(node.children[0].name, Deferred(node.children[1], scope))
        for inner in instances(loops, scope) if node.kind == "generators" else ():
            for target in node.children:
                name = full_name(target, inner)
                if name in names:
                    raise target.error(f"the generator `{name}` is declared twice")
                names[name] = None
                if len(names) > limits.GENERATORS:
                    raise target.error(f"there are more generators than the limit of {limits.GENERATORS:,}")
    return tuple(names)


def _is_word(body: Node, scope: Scope, free: Presentation) -> bool:
    """Whether a `let` names a word rather than a number or a set."""
    if body.kind in ("set", "sum") or (body.kind == "number" and body.text != "1"):
        return False
    names = [part.name for part in body.walk() if part.kind in ("name", "index")]
    return body.text == "1" or any(
        name in free.letter_of or type(scope.find(name)) is not int for name in names
    )


def _relations(node: Node, scope: Scope, outer: Scope, free: Presentation) -> list[Relation]:
    label, equation = node.children
    if len(equation.children) == 1:
        raise equation.error("a relation is an equation", f"did you mean `{equation.text} = 1`?")
    if equation.children[1].kind == "DIFFERS":
        raise equation.children[1].error("a relation is an equation", "`!=` belongs in a claim")
    name = label.text + instance_suffix(scope, outer) if label else ""
    words = [read_word(side, scope, free) for side in equation.children[::2]]
    return [Relation(name, left, right) for left, right in pairwise(words)]


def instance_suffix(scope: Scope, outer: Scope) -> str:
    """The `for` variables bound between the two scopes, as in `[0,2]`; a set's members go by position."""
    indices: list[str] = []
    while scope is not outer and scope.parent is not None:
        values = (value.position if isinstance(value, Deferred) else value for value in scope.names.values())
        indices[:0] = [str(value) for value in values if type(value) is int]
        scope = scope.parent
    return f"[{','.join(indices)}]" if indices else ""


def build_let(name: str, node: Node, scope: Scope) -> Any:
    """An instance of `let f(x) = ...`. A presentation takes the name that the user knows it by."""
    value = evaluate(node.children[1], scope)
    return replace(value, name=name) if isinstance(value, Presentation) else value


def build_subgroup(name: str, node: Node, scope: Scope) -> Subgroup:
    _, parent, block = node.children
    presentation = declared(parent, scope, Presentation)
    words = (
        read_word(w, inner, presentation) for entry, inner in entries(block, scope) for w in entry.children
    )
    return Subgroup(name, presentation, tuple(words))


def _assigned_letter(target: Node, scope: Scope, presentation: Presentation, assigned: dict[int, Any]) -> int:
    if target.kind in ("name", "index") and not isinstance(scope.find(target.name), Deferred):
        name = full_name(target, scope)
        if name not in presentation.letter_of:
            raise target.error(
                f"`{name}` is not a generator of {presentation.name}", generator_hint(name, presentation)
            )
    word = read_word(target, scope, presentation)
    if len(word) != 1:
        raise target.error("only a generator can be given a value")
    if word[0] in assigned:
        raise target.error(f"`{presentation.spell(word)}` is given a value twice")
    return word[0]


def _require_all_assigned(node: Node, presentation: Presentation, assigned: dict[int, Any]) -> None:
    missing = [generator for generator, letter in presentation.letter_of.items() if letter not in assigned]
    if missing:
        raise node.error(
            f"no value is given for {listing(missing)}", f"each generator of {presentation.name} needs one"
        )


def build_model(name: str, node: Node, scope: Scope) -> Model:
    head, modelled, body = node.children
    presentation = declared(modelled, scope, Presentation)
    letters = list(presentation.letter_of.values())
    assigned: dict[int, tuple[Any, Node]] = {}
    if body.kind == "block":
        scope = scope.child({}).child({})  # the matrices so far, then the block's own `let`s
        for entry, inner in entries(body, scope):
            target, value = entry.children
            if entry.kind == "let":
                scope.declare(_local_name(target, inner), Deferred(value, inner), target)
                continue
            letter = _assigned_letter(target, inner, presentation, assigned)
            if letter not in letters:
                raise target.error("the matrix of an inverse follows from its generator's")
            assigned[letter] = (evaluate(value, inner), value)
            generator = presentation.spell([letter])
            if scope.parent is not None and scope.find(generator) is None:
                scope.parent.names[generator] = assigned[letter][0]
    else:
        values = evaluate(body, scope)
        if not isinstance(values, list) or len(values) != len(letters):
            raise body.error(
                f"expected a list of {len(letters)} matrices, one for each generator of {presentation.name}"
            )
        assigned = {letter: (value, body) for letter, value in zip(letters, values, strict=True)}
    _require_all_assigned(head, presentation, assigned)
    with head.blamed():
        model = Model(name, presentation, _matrices([assigned[letter] for letter in letters], presentation))
        model.to_json()  # finds a common field that is too large
    return model


def _matrices(values: list[tuple[Any, Node]], presentation: Presentation) -> tuple[Any, ...]:
    """Matrices of one size. A number stands for that multiple of the identity."""
    from relcert.algebra.cyclotomic import SCALARS
    from relcert.algebra.matrices import Matrix

    given = {}
    for position, (value, node) in enumerate(values):
        with node.blamed():
            if isinstance(value, bool) or not isinstance(value, SCALARS):
                given[position] = as_matrix(value)
    dimension = next((matrix.dimension for matrix in given.values()), 1)
    matrices = []
    for position, (value, node) in enumerate(values):
        matrix = given[position] if position in given else Matrix.identity(dimension) * value
        if matrix.dimension != dimension:
            raise node.error(f"this matrix has size {matrix.dimension}, but the first has size {dimension}")
        if presentation.is_group:
            with node.blamed():
                matrix.inverse()
        matrices.append(matrix)
    return tuple(matrices)


def build_map(name: str, node: Node, scope: Scope) -> Map:
    head, source_node, target_node, block = node.children
    source, target = declared(source_node, scope, Presentation), declared(target_node, scope, Presentation)
    images: dict[int, Word] = {}
    for entry, inner in entries(block, scope):
        letter = _assigned_letter(entry.children[0], inner, source, images)
        images[letter] = read_word(entry.children[1], inner, target)
    _require_all_assigned(head, source, images)
    for letter in range(source.letter_count):
        if letter not in images:
            images[letter] = _inverse_image(letter - 1, images[letter - 1], source, target, head)
    return Map(name, source, target, tuple(images[letter] for letter in range(source.letter_count)))


def _inverse_image(letter: int, image: Word, source: Presentation, target: Presentation, head: Node) -> Word:
    if target.is_group:
        return inverse(image)
    for _, left, right in source.relations:
        if set(left + right) == {letter} and not (left and right):
            return image * (len(left + right) - 1)
    generator = source.spell([letter])
    hint = f"add `{generator}^-1 = ...`"
    raise head.error(f"{target.name} is a monoid, so the image of {generator}^-1 must be given too", hint)
