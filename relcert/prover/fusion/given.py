"""Reading the twists and the symbols that a declaration gives."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.errors import InputError
from relcert.grammar.declarations import entries
from relcert.grammar.functions import as_matrix
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, integer

from .labels import read_label

# By letter and number of indices: how many of those are labels. The rest count copies.
_FORMS = {("F", 4): 4, ("F", 6): 6, ("F", 10): 6, ("R", 3): 3, ("R", 5): 3, ("P", 1): 1}


def read_twist(node: Node, scope: Scope) -> Fraction:
    """h, from itself or from the root of unity exp(2 pi i h)."""
    from relcert.algebra.cyclotomic import Cyclotomic
    from relcert.algebra.numbers import root_of_unity

    value = evaluate(node, scope)
    if isinstance(value, str) and re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", value):  # as results report it
        return Fraction(value)
    if isinstance(value, Cyclotomic):
        from cmath import phase, tau

        power = round(phase(complex(value)) / tau * 2 * value.order) % (2 * value.order)
        turns = Fraction(power, 2 * value.order)
        if value == root_of_unity(turns):
            return turns
    elif type(value) in (int, Fraction) and value != -1:
        return Fraction(value)
    raise node.error("expected h, for the twist exp(2 pi i h), or a root of unity", "a fermion has h = 1/2")


def read_twists(block: Node, scope: Scope, ring: FusionRing) -> tuple[Fraction | None, ...]:
    twists = {0: Fraction(0)}
    for entry, inner in entries(block, scope, "fusion_twist"):
        label, value = entry.children
        if not ring.is_commutative:
            raise entry.error("rules that are not commutative have no braiding, and so no twists")
        a, h = read_label(label, inner, ring), read_twist(value, inner)
        if (twists.setdefault(a, h) - h) % 1:
            why = "a label and its dual have one twist" if a else "it is the unit"
            raise value.error(f"the twist of {ring.labels[a]} is already {twists[a]}", why)
        twists.setdefault(ring.dual[a], h)
    return tuple(map(twists.get, range(ring.rank)))


def with_symbols(block: Node, scope: Scope, ring: FusionRing) -> FusionRing:
    """The ring with its given F, R and P. Entries with the unit may be left out."""
    from relcert.algebra.cyclotomic import Cyclotomic

    tables: dict[str, dict[Key, Any]] = {"F": {}, "R": {}, "P": {}}
    places, orders = {}, {}
    for entry, inner in entries(block, scope, "assignment"):
        for key, number in _symbols(entry, inner, ring):
            if not tables[entry.children[0].name].setdefault(key, number) == number:
                raise entry.error(f"the symbol {ring.spell_symbol(key)} is given two values")
            places[key], orders[number.order] = entry.children
    f, r, pivots = tables.values()
    if f or r or pivots:
        units = (abc for abc in product(range(ring.rank), repeat=3) if 0 in abc)
        matrices = (ring.f_matrix(a, b, c, d) for a, b, c in units for d in ring.charges(a, b, c))
        identity = (
            (key, i == j) for keys in matrices for i, row in enumerate(keys) for j, key in enumerate(row)
        )
        f = {key: Cyclotomic.of(int(is_diagonal)) for key, is_diagonal in identity} | f
    if r:
        _require_invertible(ring, r, places)
        r = {key: Cyclotomic.of(1) for key in ring.r_keys if 0 in key[:2]} | r
    for (a,) in (key for key in pivots if ring.loop(*key) not in f):
        raise places[a,].error(f"it depends on the gauge, so give {ring.spell_symbol(ring.loop(a))} too")
    if pivots:
        pivots.setdefault((0,), Cyclotomic.of(1))
    written = (e.children[0] for e in block.children if e.children[0].kind in ("assignment", "let"))
    numbers = (part.text for entry in written for part in entry.walk() if part.kind == "number")
    decimal = bool(f) and not all(map(str.isdecimal, numbers))
    for order, node in orders.items():
        if decimal and 4 % order:
            raise node.error("some symbols are decimals, so all must be", "write this as x + y zeta(4)")
    return replace(ring, f=f, r=r, pivots=pivots, decimal=decimal)


def _require_invertible(ring: FusionRing, r: dict[Key, Any], places: dict[Key, Node]) -> None:
    from relcert.algebra.matrices import Matrix

    for keys in (ring.r_matrix(*triple) for triple in ring.triples):
        if all(key in r for row in keys for key in row):
            try:
                Matrix.of([[r[key] for key in row] for row in keys]).inverse()
            except InputError:
                raise places[keys[0][0]].error("this R-matrix has no inverse") from None


def _keys(target: Node, scope: Scope, ring: FusionRing) -> list[list[Key]]:
    """The keys, row by row, of the matrix or the part of one that is assigned to."""
    letter, indices = target.name if target.kind == "index" else "", target.children[1:]
    if (width := _FORMS.get((letter, len(indices)))) is None:
        hint = "with multiplicities, four copies may follow the six labels of F, and two the three of R"
        raise target.error("expected F[a,b,c,d,e,f], a whole matrix F[a,b,c,d], R[a,b,c] or P[a]", hint)
    if letter == "R" and not ring.is_commutative:
        raise target.error("rules that are not commutative have no braiding")
    labels = tuple(read_label(label, scope, ring) for label in indices[:width])
    wanted = labels + tuple(integer(copy, scope, 1) - 1 for copy in indices[width:])
    whole = (
        ring.f_matrix(*labels[:4])
        if letter == "F"
        else ring.r_matrix(*labels)
        if letter == "R"
        else [[labels]]
    )
    rows = [[key for key in row if (*key, 0, 0, 0, 0)[: len(wanted)] == wanted] for row in whole]
    if not any(rows):
        shown = ring.spell_symbol(wanted) if width != 4 else f"F[{ring.spell(labels)}]"
        raise target.error(f"the fusion rules do not allow {shown}")
    return list(filter(None, rows))


def _symbols(entry: Node, scope: Scope, ring: FusionRing) -> Iterator[tuple[Key, Any]]:
    from relcert.algebra.cyclotomic import SCALARS, Cyclotomic

    target, body = entry.children
    keys, value = _keys(target, scope, ring), evaluate(body, scope)
    is_number, count = isinstance(value, SCALARS) and not isinstance(value, bool), len(target.children) - 1
    if count in (3, 4) and (len(keys) > 1 or not is_number):
        with body.blamed():
            matrix = as_matrix([[value]] if is_number else value)
        if matrix.dimension != len(keys):
            raise body.error(f"expected a matrix with {_shape(ring, keys)}")
        yield from ((key, matrix[i, j]) for i, row in enumerate(keys) for j, key in enumerate(row))
    elif len(keys) * len(keys[0]) > 1:
        raise target.error(
            "a label has several copies here", f"say which, as in {ring.spell_symbol(keys[0][0])}"
        )
    elif not is_number or (count in (1, 3) and not value):
        raise body.error(f"expected a number{' other than 0' * (count in (1, 3))}")
    else:
        yield keys[0][0], Cyclotomic.of(value)


def _shape(ring: FusionRing, keys: list[list[Key]]) -> str:
    if len(keys[0][0]) < 6:
        return f"{len(keys)} row{'s' * (len(keys) > 1)}"
    rows, columns = [row[0][4] for row in keys], [key[5] for key in keys[0]]
    return f"the rows {ring.spell(rows)} and the columns {ring.spell(columns)}"
