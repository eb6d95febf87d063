"""Building fusion rings from their declarations."""

import re
from dataclasses import replace

from relcert.algebra.fusion_rings import FusionRing
from relcert.grammar.arguments import Arguments
from relcert.grammar.declarations import declare_let, entries
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, integer

from .given import read_twists, with_symbols
from .labels import new_labels
from .rules import read_rules

LIE_TYPE = re.compile("([A-Za-z])_?([0-9]{1,6})")


def build_fusion(name: str, node: Node, scope: Scope) -> FusionRing:
    head, body = node.children
    if body.kind != "block":
        return replace(read_ring(body, scope), name=name)
    scope = scope.child({})
    for entry, inner in entries(body, scope, "let"):
        declare_let(entry, inner, scope)
    listed = [(label, inner) for e, inner in entries(body, scope, "fusion_labels") for label in e.children]
    if not listed:
        raise head.error(f"{name} has no labels", "list them, the unit first, as in `labels one, tau`")
    labels = new_labels(listed)
    ring = FusionRing(name, labels, None, (None,) * len(labels))
    ring = replace(ring, rules=read_rules(head, body, scope, ring))
    with head.blamed():
        ring.require_axioms()
        ring = with_symbols(body, scope, replace(ring, twists=read_twists(body, scope, ring)))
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
        names = new_labels(arguments.members("labels"))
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
    if written is None and scope.find(node.text, node) is not None:
        written = LIE_TYPE.fullmatch(str(evaluate(node, scope)))
    if written is None:
        raise node.error(f"`{node.text}` is not a Lie type", "expected one such as A1, G2 or B(n)")
    return written[1].upper(), int(written[2])
