"""Reading `prove`, `compute` and `assume`."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from relcert.algebra.presentations import Json, Presentation

from . import limits
from .arguments import Arguments
from .declarations import instance_suffix
from .diagnostics import choices
from .families import free_parameters, read_family_claim
from .functions import kind_of
from .hints import QUERIES_ELSEWHERE
from .loops import free_names, variables_of
from .scope import Scope, Template
from .spec import Claim, to_json
from .tree import Node
from .values import declared, evaluate, full_name, instances, integer
from .vocabulary import Query, Subject, Vocabulary
from .words import read_word

IS_TRUE = {"field": None, "relation": "=", "value": True}


def read_claims(node: Node, scope: Scope, vocabulary: Vocabulary) -> Iterator[Claim]:
    """The instances of a `for` clause are one claim if they are equations in one presentation, else many."""
    keyword, target, place, equation, loops, tactic, later_loops = node.children
    if loops and later_loops:
        raise later_loops.error("a claim has its `for` and `where` clauses in one place")
    loops = loops or later_loops
    if keyword.text == "assume" and tactic:
        raise tactic.error("an assumption is not searched for, so it takes no tactic")
    if equation.kind == "bound" and (place or keyword.text != "prove"):
        sign = equation.children[1]
        raise sign.error(f"`{sign.text}` belongs only in `prove NAME: QUERY {sign.text} N`")
    claim = partial(_claim, node, vocabulary)
    if place and target.kind == "name" and not _mentions(place, loops):
        if free_parameters(place, scope):
            subject = read_family_claim(place, equation, loops, scope)
            yield claim(target.name, scope, "equal_for_all", subject, _equation_claimed(keyword))
            return
        query, subject = _equations(place, equation, scope, list(instances(loops, scope)))
        if not subject["chains"]:
            raise loops.error("this claim has no instances, so it would say nothing")
        yield claim(target.name, scope, query, subject, _equation_claimed(keyword))
        return
    scopes = list(instances(loops, scope))
    if not scopes:
        scope.warn(target, f"the claim `{target.name}` has no instances, so nothing is claimed")
    for inner in scopes:
        name = (
            full_name(target, inner)
            if target.kind == "index"
            else target.name + instance_suffix(inner, scope)
        )
        if place:
            yield claim(name, inner, *_equations(place, equation, inner, [inner]), _equation_claimed(keyword))
        else:
            yield claim(name, inner, *_query(keyword, equation, inner, vocabulary))


def _mentions(node: Node, loops: Node | None) -> bool:
    """Whether the expression depends on a `for` variable."""
    variables = variables_of(loops)
    return any(use.name in variables for use in free_names(node))


def _equation_claimed(keyword: Node) -> Json:
    return None if keyword.text == "compute" else IS_TRUE


def _equations(place: Node, equation: Node, scope: Scope, scopes: list[Scope]) -> tuple[str, Subject]:
    presentation = declared(place, scope, Presentation)
    if len(equation.children) == 1:
        hint = "write `u = v` or `u != v`; a query such as order(G) takes no `in`"
        raise equation.error(f"a claim in {presentation.name} is an equation", hint)
    if scopes:
        _check_names(place, equation, scopes[0], presentation)
    sides = equation.children[::2]
    chains = tuple(tuple(read_word(side, inner, presentation) for side in sides) for inner in scopes)
    query = "unequal" if equation.children[1].kind == "DIFFERS" else "equal"
    return query, {"presentation": presentation, "chains": chains}


def _check_names(place: Node, equation: Node, scope: Scope, presentation: Presentation) -> None:
    """Warns of a name from outside that looks like one of the presentation's own."""
    family = scope.find(place.name) if place.kind == "call" else None
    parameters = family.parameters if isinstance(family, Template) else ()
    for use in free_names(place):
        owner, _ = scope.resolve(use.name, use)
        if owner and owner.kind == "use" and use.name in parameters:
            message = f"a used file declares `{use.name}`, so this claim is about {presentation.name} alone"
            scope.warn(use, message, "a claim for all n needs a name that is not declared")
    for use in free_names(equation) if presentation.numbers else ():
        owner, _ = scope.resolve(use.name, use)
        if owner and owner.kind != "for" and use.name in presentation.numbers:
            message = f"this is the file's `{use.name}`, not that of {presentation.name}"
            scope.warn(use, message, "a presentation's numbers stay in its block; rename one of the two")


def _query(keyword: Node, equation: Node, scope: Scope, vocabulary: Vocabulary) -> tuple[str, Subject, Json]:
    call, *comparison = equation.children
    field = None
    if call.kind == "field":
        call, field = call.children[0], call.children[1].text[1:]
    queries = {name: query for name, query in vocabulary.queries.items() if not query.hidden}
    if call.kind != "call":
        raise call.error("expected a query, such as order(G)", "an equation needs `in NAME` before the colon")
    if call.name not in queries:
        hint = choices(call.name, queries, "the queries are")
        if call.name in QUERIES_ELSEWHERE:
            hint = f"did you mean `{QUERIES_ELSEWHERE[call.name]}`?"
        raise call.error(f"`{call.name}` is not a query", hint)
    query, arguments = queries[call.name], Arguments(call, scope)
    with call.blamed():
        subject = query.read(arguments)
    arguments.finish()
    if len(comparison) > 2:
        raise comparison[2].error("a query is compared with one value")
    if keyword.text == "compute":
        if comparison or field:
            raise equation.error("`compute` finds the whole value", "use `prove` to compare it with one")
        return query.name, subject, None
    if equation.kind == "bound":
        return _bound(query, field, subject, equation, scope, vocabulary)
    if comparison:
        sign, right = comparison
        value = _claimed_value(query, field, right, scope, subject)
        expected: Json = {"field": field or query.field, "relation": sign.text, "value": value}
    else:
        expected = {**IS_TRUE, "field": field or query.field} if query.boolean or field else None
    if keyword.text == "assume" and (expected is None or expected["field"] or expected["relation"] != "="):
        raise equation.error("an assumption gives the whole value of its query")
    return query.name, subject, expected


def _bound(
    query: Query, field: str | None, subject: Subject, bound: Node, scope: Scope, vocabulary: Vocabulary
) -> tuple[str, Subject, Json]:
    _, sign, right = bound.children
    if query.bounded is None or field not in (None, query.field):
        raise sign.error(
            f"this value cannot be compared by `{sign.text}`", "claim it with `=`, or compute it"
        )
    limit = integer(right, scope) + {"<": -1, ">": 1}.get(sign.text, 0)
    with right.blamed():
        name, subject = query.bounded(subject, f"{sign.text[0]}=", limit)
    return name, subject, {**IS_TRUE, "field": vocabulary.queries[name].field}


def _claimed_value(query: Query, field: str | None, node: Node, scope: Scope, subject: Subject) -> Json:
    if query.read_value is not None and field in (None, query.field):
        with node.blamed():
            return query.read_value(node, scope, subject)
    value = evaluate(node, scope)
    if query.boolean and field in (None, query.field) and not isinstance(value, bool):
        raise node.error(f"`{query.name}` is true or false, not {kind_of(value)}")
    _require_plain(value, node)
    return to_json(value)


def _require_plain(value: Any, node: Node) -> None:
    if isinstance(value, list):
        for entry in value:
            _require_plain(entry, node)
    elif not isinstance(value, int | str | Fraction):
        raise node.error(f"a query cannot be compared with {kind_of(value)}")


def _claim(
    node: Node, vocabulary: Vocabulary, name: str, scope: Scope, query: str, subject: Subject, expected: Json
) -> Claim:
    keyword, target, *_, tactic, _ = node.children
    if len(name.encode()) > limits.NAME_BYTES:
        raise target.error(f"this name is longer than the limit of {limits.NAME_BYTES} bytes")
    if tactic is None:
        return Claim(name, query, subject, expected, span=node.span, assumed=keyword.text == "assume")
    call, tactics = tactic.children[0], vocabulary.tactics
    fitting = [known for known, syntax in tactics.items() if query in syntax.queries]
    if call.name not in fitting:
        problem = "does not apply to this claim" if call.name in tactics else "is not a tactic"
        raise call.error(f"`{call.name}` {problem}", choices(call.name, fitting, "the tactics here are"))
    arguments = Arguments(call, scope)
    with call.blamed():
        options = tactics[call.name].read_options(arguments, subject)
    arguments.finish()
    return Claim(name, query, subject, expected, call.name, options, node.span)
