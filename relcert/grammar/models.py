"""Building models and maps: the declarations that give each generator a value."""

import re
from contextlib import suppress
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation, Word, inverse
from relcert.errors import InputError

from . import limits
from .cycles import Permutation
from .declarations import declare_let, entries
from .diagnostics import listing
from .functions import as_matrix
from .scope import Scope
from .tree import Node
from .values import declared, evaluate
from .words import read_word

Assigned = dict[int, tuple[Any, Node]]  # by letter, a value and where it is written


def _assigned_letter(target: Node, scope: Scope, presentation: Presentation, assigned: dict[int, Any]) -> int:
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
    if body.kind != "block":
        return _model(name, head, presentation, _listed(body, scope, presentation))
    warnings = dict(scope.reading.warnings)
    try:
        return _model(name, head, presentation, _entries(body, scope, presentation, True))
    except InputError:
        # `H = kron(H, identity(2)); K = kron(identity(2), H)` makes sense only with the outer H throughout.
        if any(scope.find(generator) is not None for generator in presentation.generators):
            scope.reading.warnings = warnings
            with suppress(InputError):
                return _model(name, head, presentation, _entries(body, scope, presentation, False))
        raise


def _listed(body: Node, scope: Scope, presentation: Presentation) -> Assigned:
    letters, values = presentation.letter_of.values(), evaluate(body, scope)
    if not isinstance(values, list) or len(values) != len(letters):
        raise body.error(
            f"expected a list of {len(letters)} matrices, one for each generator of {presentation.name}"
        )
    return {letter: (value, body) for letter, value in zip(letters, values, strict=True)}


def _entries(block: Node, outer: Scope, presentation: Presentation, hides: bool) -> Assigned:
    """An entry declares its generator's name for those below. Unless it `hides`, an outer name stays."""
    above = outer.child({})
    scope = above.child({})
    assigned: Assigned = {}
    for entry, inner in entries(block, scope):
        target, value = entry.children
        if entry.kind == "let":
            declare_let(entry, inner, scope)
            continue
        letter = _assigned_letter(target, inner, presentation, assigned)
        generator = presentation.spell([letter])
        if generator not in presentation.letter_of:
            raise target.error("the matrix of an inverse follows from its generator's")
        assigned[letter] = (evaluate(value, inner), value)
        if re.fullmatch(r"(\([1-9]{2,}\) *)+", value.text):
            hint = "a cycle has commas, as in (1,2,3); a number needs no parentheses"
            inner.warn(value, f"`{value.text}` is the number {assigned[letter][0]}, and no permutation", hint)
        rows = getattr(assigned[letter][0], "dimension", 1) * len(presentation.generators)
        if scope.reading.is_done and rows > limits.UNASKED_ROWS:
            raise value.error("this model is too large to be built unasked")
        owner, _ = scope.resolve(generator, None)
        is_above = owner is None or (hides and owner is not scope)
        if owner is None or hides:
            above.declare(generator, assigned[letter][0], entry)
        elif owner is not scope:
            above.declare(generator, owner.names[generator], entry)
        if owner is not None and value.text != generator:
            entry_above, other = f"the value given to it on line {entry.span.line}", "its other declaration"
            meant, hidden = (entry_above, other) if is_above else (other, entry_above)
            doubt = f"here `{generator}` means {meant}, not {hidden}", "rename the other declaration"
            (scope if owner is scope else above).doubts[generator] = doubt
    return assigned


def _model(name: str, head: Node, presentation: Presentation, assigned: Assigned) -> Model:
    _require_all_assigned(head, presentation, assigned)
    with head.blamed():
        values = [assigned[letter] for letter in presentation.letter_of.values()]
        model = Model(name, presentation, _matrices(values, presentation))
        model.to_json()  # finds a common field that is too large
    return model


def _matrices(values: list[tuple[Any, Node]], presentation: Presentation) -> tuple[Any, ...]:
    """Matrices of one size. A number stands for that multiple of the identity."""
    from relcert.algebra.cyclotomic import SCALARS
    from relcert.algebra.matrices import Matrix

    given = {}
    for position, (value, node) in enumerate(values):
        with node.blamed():
            if isinstance(value, bool) or not isinstance(value, (*SCALARS, Permutation)):
                given[position] = as_matrix(value)
    degree = max((value.degree for value, _ in values if isinstance(value, Permutation)), default=1)
    dimension = next((matrix.dimension for matrix in given.values()), degree)
    matrices = []
    for position, (value, node) in enumerate(values):
        with node.blamed():
            if isinstance(value, Permutation):
                matrices.append(value.matrix(dimension))
                continue
            matrix = given[position] if position in given else Matrix.identity(dimension) * value
            if matrix.dimension != dimension:
                raise InputError(
                    f"this matrix has size {matrix.dimension}, but the first has size {dimension}"
                )
            if presentation.is_group:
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
