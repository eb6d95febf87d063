"""Reading the rules of a fusion ring."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from relcert.algebra.fusion_rings import FusionRing
from relcert.grammar.declarations import entries
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import integer, members

from .labels import has_label, read_label

LARGEST_MULTIPLICITY = 1_000_000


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
    elif node.kind == "parentheses" and has_label(node, ring):
        yield from _summands(node.children[0], scope, ring)
    elif len(factors := _factors(node)) == 2 and not has_label(factors[0], ring):
        yield read_label(factors[1], scope, ring), integer(factors[0], scope, 0, LARGEST_MULTIPLICITY)
    else:
        yield read_label(node, scope, ring), 1


def read_rules(head: Node, block: Node, scope: Scope, ring: FusionRing) -> Any:
    """The array of multiplicities. A rule for a * b serves for b * a too, unless that has its own."""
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
            known = f"{ring.labels[a]} * {ring.labels[b]} is already {ring.spell_sum(rules[a, b])}"
            raise right.error(known, "" if a and b else f"{ring.labels[0]} is the unit")
        rules[a, b] = counts
    for a, b in product(range(ring.rank), repeat=2):
        if not rules[a, b].any():
            rules[a, b] = rules[b, a]
        if not rules[a, b].any():
            raise head.error(f"no rule gives {ring.labels[a]} * {ring.labels[b]}")
    return rules
