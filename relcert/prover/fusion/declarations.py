"""Building fusion rings from their declarations, and reading their labels."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import Any

from relcert.algebra.fusion_rings import LARGEST_RANK, FusionRing, Key
from relcert.grammar.arguments import Arguments
from relcert.grammar.declarations import entries
from relcert.grammar.diagnostics import choices
from relcert.grammar.functions import as_matrix, kind_of
from relcert.grammar.scope import Deferred, Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, full_name, integer, members

LARGEST_MULTIPLICITY = 1_000_000
LIE_TYPE = re.compile("([A-Za-z])_?([0-9]{1,6})")


def build_fusion(name: str, node: Node, scope: Scope) -> FusionRing:
    head, body = node.children
    if body.kind != "block":
        return replace(read_ring(body, scope), name=name)
    scope = scope.child({})
    for entry, inner in entries(body, scope, "let"):
        scope.declare(full_name(entry.children[0], inner), Deferred(entry.children[1], inner), entry)
    listed = [(label, inner) for e, inner in entries(body, scope, "fusion_labels") for label in e.children]
    if not listed:
        raise head.error(f"{name} has no labels", "list them, the unit first, as in `labels one, tau`")
    labels = _new_labels(listed)
    ring = FusionRing(name, labels, None, (None,) * len(labels))
    ring = replace(ring, rules=_rules(head, body, scope, ring))
    with head.blamed():
        ring.require_axioms()
        ring = _with_symbols(body, scope, replace(ring, twists=_twists(body, scope, ring)))
        ring.to_json()  # finds a common field that is too large
    return ring


def read_ring(node: Node, scope: Scope) -> FusionRing:
    ring = evaluate(node, scope)
    if not isinstance(ring, FusionRing):
        hint = "expected a fusion ring, such as quantum_group(A1, 4)"
        raise node.error(f"`{node.text}` is {kind_of(ring)}", hint)
    return ring


def quantum_group(call: Node, scope: Scope) -> FusionRing:
    from relcert.algebra import quantum_groups

    arguments = Arguments(call, scope)
    algebra = arguments.node("type")
    letter, rank = _lie_type(algebra, scope)
    level = arguments.integer("level", low=1)
    with algebra.blamed():
        ring = quantum_groups.quantum_group(letter, rank, level)
    if arguments.has("labels"):
        names = _new_labels(arguments.members("labels"))
        if len(names) != ring.rank:
            raise call.error(
                f"expected {ring.rank} names, found {len(names)}", f"for {ring.spell(range(ring.rank))}"
            )
        ring = replace(ring, labels=names)
    arguments.finish()
    return ring


def _lie_type(node: Node, scope: Scope) -> tuple[str, int]:
    """A1, "A1", or with a computed rank A(n) or A[n]."""
    if node.kind in ("call", "index") and len(node.children) == 2:
        return node.name.upper(), integer(node.children[1], scope)
    # A name that spells a type is that type, even if the file also has a group A5 or calls this ring G2.
    written = LIE_TYPE.fullmatch(node.text.strip('"'))
    if written is None and scope.find(node.text) is not None:
        written = LIE_TYPE.fullmatch(str(evaluate(node, scope)))
    if written is None:
        raise node.error(f"`{node.text}` is not a Lie type", "expected one such as A1, G2 or B(n)")
    return written[1].upper(), int(written[2])


def _flattened(listed: Iterable[tuple[Node, Scope]]) -> Iterator[tuple[Node, Scope]]:
    for node, scope in listed:
        yield from _flattened(members(node, scope)) if node.kind == "list" else [(node, scope)]


def _new_labels(listed: list[tuple[Node, Scope]]) -> tuple[str, ...]:
    names: list[str] = []
    for node, scope in _flattened(listed):
        if node.kind not in ("name", "index", "number", "string"):
            hint = "labels are separated by commas" if node.kind == "product" else ""
            raise node.error("a label is a name or an integer", hint)
        name = full_name(node, scope) if node.kind == "index" else node.text.strip('"')
        if name in names or not name.isprintable():
            raise node.error(f"the label `{name}` is {'declared twice' if name in names else 'unprintable'}")
        names.append(name)
        if len(names) > LARGEST_RANK:
            raise node.error(f"there are more labels than the limit of {LARGEST_RANK}")
    return tuple(names)


def read_label(node: Node, scope: Scope, ring: FusionRing) -> int:
    """A label's position, from its name or its Dynkin labels. `1` is the unit, unless it names another."""
    meaning = scope.find(node.text)
    if isinstance(meaning, Deferred) and node.text not in ring.labels:
        found: int = scope.reading.nested(node, lambda: read_label(meaning.node, meaning.scope, ring))
        return found
    name = full_name(node, scope) if node.kind == "index" else node.text
    if name not in ring.labels and (node.kind not in ("name", "index") or meaning is not None):
        value = (
            None
            if node.kind in ("product", "term", "sum") and _has_label(node, ring)
            else evaluate(node, scope)
        )
        if isinstance(value, list) and all(type(entry) is int for entry in value):
            if tuple(value) in ring.weights:
                return ring.weights.index(tuple(value))
            name = str(value).replace(" ", "")
        elif isinstance(value, int | str):
            name = str(value)
    if name in ring.labels:
        return ring.labels.index(name)
    if name == "1" and not ring.weights:
        return 0
    raise node.error(f"`{name}` is not a label of {ring.name}", choices(name, ring.labels, "its labels are"))


def _has_label(node: Node, ring: FusionRing) -> bool:
    return any(part.kind == "name" and part.text in ring.labels for part in node.walk())


def _factors(node: Node) -> list[Node]:
    if node.kind == "term" and all(sign.text == "*" for sign in node.children[1::2]):
        return list(node.children[::2])
    return list(node.children) if node.kind == "product" else [node]


def _summands(node: Node, scope: Scope, ring: FusionRing) -> Iterator[tuple[int, int]]:
    """Each label with its multiplicity. A list stands for the sum of its entries."""
    if node.kind == "sum" and len(node.children) % 2 and all(s.text == "+" for s in node.children[1::2]):
        for term in node.children[::2]:
            yield from _summands(term, scope, ring)
    elif node.kind in ("list", "set"):
        for member in members(node, scope):
            yield from _summands(*member, ring)
    elif node.kind == "parentheses" and _has_label(node, ring):
        yield from _summands(node.children[0], scope, ring)
    elif len(factors := _factors(node)) == 2 and not _has_label(factors[0], ring):
        yield read_label(factors[1], scope, ring), integer(factors[0], scope, 0, LARGEST_MULTIPLICITY)
    else:
        yield read_label(node, scope, ring), 1


def _rules(head: Node, block: Node, scope: Scope, ring: FusionRing) -> Any:
    import numpy as np

    rules = np.zeros((ring.rank,) * 3, np.int64)
    rules[0] = rules[:, 0] = np.identity(ring.rank)
    for entry, inner in entries(block, scope, "fusion_rule"):
        left, right = entry.children
        squared = left.kind == "power" and left.children[1].text == "2"
        factors = [left.children[0]] * 2 if squared else _factors(left)
        if len(factors) != 2:
            raise left.error("a rule gives the product of two labels", "as in `rule tau * tau = one + tau`")
        a, b = (read_label(factor, inner, ring) for factor in factors)
        counts = np.zeros(ring.rank, np.int64)
        for c, count in _summands(right, inner, ring):
            counts[c] += count
        if rules[a, b].any() and (rules[a, b] != counts).any():
            why = "rules are taken as commutative" if a and b else f"{ring.labels[0]} is the unit"
            known = f"{ring.labels[a]} * {ring.labels[b]} is already {ring.spell_sum(rules[a, b])}"
            raise right.error(known, why)
        rules[a, b] = rules[b, a] = counts
    for a, b in combinations_with_replacement(range(ring.rank), 2):
        if not rules[a, b].any():
            raise head.error(f"no rule gives {ring.labels[a]} * {ring.labels[b]}")
    return rules


def read_twist(node: Node, scope: Scope) -> Fraction:
    """h, from itself or from the root of unity exp(2 pi i h)."""
    from relcert.algebra.cyclotomic import Cyclotomic, zeta

    value = evaluate(node, scope)
    if isinstance(value, Cyclotomic):
        from cmath import phase, tau

        power = round(phase(complex(value)) / tau * 2 * value.order) % (2 * value.order)
        turns = Fraction(power, 2 * value.order)
        if value == zeta(turns.denominator) ** turns.numerator:
            return turns
    elif type(value) in (int, Fraction) and value != -1:
        return Fraction(value)
    raise node.error("expected h, for the twist exp(2 pi i h), or a root of unity", "a fermion has h = 1/2")


def _twists(block: Node, scope: Scope, ring: FusionRing) -> tuple[Fraction | None, ...]:
    twists = {0: Fraction(0)}
    for entry, inner in entries(block, scope, "fusion_twist"):
        label, value = entry.children
        a, h = read_label(label, inner, ring), read_twist(value, inner)
        if (twists.setdefault(a, h) - h) % 1:
            why = "a label and its dual have one twist" if a else "it is the unit"
            raise value.error(f"the twist of {ring.labels[a]} is already {twists[a]}", why)
        twists.setdefault(ring.dual[a], h)
    return tuple(map(twists.get, range(ring.rank)))


def _with_symbols(block: Node, scope: Scope, ring: FusionRing) -> FusionRing:
    """The ring with its given F and R. Entries with the unit may be left out, and are then 1."""
    from relcert.algebra.cyclotomic import Cyclotomic

    tables: dict[str, dict[Key, Any]] = {"F": {}, "R": {}}
    places = {}
    for entry, inner in entries(block, scope, "assignment"):
        for key, number in _symbols(entry, inner, ring):
            if not tables[entry.children[0].name].setdefault(key, number) == number:
                raise entry.error(f"the symbol [{ring.spell(key)}] is given two values")
            places[number.order] = entry.children[1]
    f, r = tables.values()
    if f or r:
        f = {key: Cyclotomic.of(1) for key in ring.sextuples if 0 in key[:3]} | f
    if r:
        r = {key: Cyclotomic.of(1) for key in ring.triples if 0 in key[:2]} | r
    written = (e.children[0] for e in block.children if e.children[0].kind in ("assignment", "let"))
    numbers = (part.text for entry in written for part in entry.walk() if part.kind == "number")
    decimal = bool(f) and not all(map(str.isdecimal, numbers))
    for order, node in places.items():
        if decimal and 4 % order:
            raise node.error("some symbols are decimals, so all must be", "write this as x + y zeta(4)")
    return replace(ring, f=f, r=r, decimal=decimal)


def _symbols(entry: Node, scope: Scope, ring: FusionRing) -> Iterator[tuple[Key, Any]]:
    from relcert.algebra.cyclotomic import SCALARS, Cyclotomic

    target, body = entry.children
    if target.kind != "index" or (target.name, len(target.children) - 1) not in (
        ("F", 4),
        ("F", 6),
        ("R", 3),
    ):
        raise target.error("expected F[a,b,c,d,e,f], a whole matrix F[a,b,c,d], or R[a,b,c]")
    if ring.multiplicity:
        raise target.error("symbols can be given only for multiplicity-free rules", ring.multiplicity)
    key, value = tuple(read_label(label, scope, ring) for label in target.children[1:]), evaluate(body, scope)
    rows, columns = ring.block(*key[:4]) if target.name == "F" else (ring.products[key[0]][key[1]], [])
    if not (
        rows if len(key) == 4 else key[2] in rows if len(key) == 3 else key[4] in rows and key[5] in columns
    ):
        raise target.error(f"the fusion rules do not allow {target.name}[{ring.spell(key)}]")
    is_number = isinstance(value, SCALARS) and not isinstance(value, bool)
    if len(key) != 4:
        if not is_number or (len(key) == 3 and not value):
            raise body.error(f"expected a number{' other than 0' * (len(key) == 3)}")
        yield key, Cyclotomic.of(value)
        return
    with body.blamed():
        matrix = as_matrix([[value]] if is_number else value)
    if matrix.dimension != len(rows):
        raise body.error(
            f"expected a matrix with the rows {ring.spell(rows)} and the columns {ring.spell(columns)}"
        )
    yield from (((*key, e, f), matrix[i, j]) for i, e in enumerate(rows) for j, f in enumerate(columns))
