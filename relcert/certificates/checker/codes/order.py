"""The rule that states the topological order of a code."""

from collections import Counter

from ..linear.cokernels import divisor_chain
from ..linear.products import transposed
from ..proof import Fact, Proof
from ..shapes import Json, integer, sequence
from .anyons import DOWN, RIGHT, added
from .periods import is_period_least
from .statistics import Block, Statistics, spin_counts, turn

AXES = {"x": RIGHT, "y": DOWN}

# Theories that their fusion group and spins determine.
NAMES = {
    "double semion": ([2, 2], {"0": 2, "1/4": 1, "3/4": 1}),
    "six-semion": ([4, 4], {"0": 4, "1/4": 6, "3/4": 6}),
}


def topological(proof: Proof, record: Json, period_x: Json, period_y: Json) -> Fact:
    """The basis gives the fusion group, the blocks give the spins and the name, and the hops the periods."""
    found, _, blocks = statistics = proof.item(record, Statistics)
    modulus = found.code.ring.modulus
    value = {
        "topological": True,
        "fusion_group": divisor_chain(proof, found.orders),
        "spin_counts": spin_counts(proof, blocks, modulus),
    }
    for (axis, step), data in zip(AXES.items(), (period_x, period_y), strict=True):
        period, minimality = sequence(data, 2)
        least = is_period_least(proof, found, step, integer(period, 1), minimality)
        value[f"period_{axis}" if least else f"period_{axis}_divides"] = period
    if name := theory_name(proof, blocks, modulus):
        value["name"] = name
    return Fact({"query": "topological_order", "code": found.code.data}, value | basis(statistics))


def theory_name(proof: Proof, blocks: list[Block], modulus: int) -> str | None:
    pairs = [block.order for block in blocks if block.is_pair(modulus)]
    factors = []
    for order, copies in Counter(divisor_chain(proof, pairs)).items():
        kind = "toric code" if order == 2 else f"Z_{order} toric code"
        factors.append(f"{copies} {kind}s" if copies > 1 else kind)
    if others := [block for block in blocks if not block.is_pair(modulus)]:
        group = divisor_chain(proof, [block.order for block in others for _ in block.spins])
        rest = (group, spin_counts(proof, others, modulus))
        if rest not in NAMES.values():
            return None
        factors += [name for name, theory in NAMES.items() if theory == rest]
    return " x ".join(factors) or "trivial"


def basis(statistics: Statistics) -> dict[str, Json]:
    found, form, blocks = statistics
    code, modulus, listed = found.code, found.code.ring.modulus, list[dict[str, Json]]()
    for k, (order, syndrome) in enumerate(zip(found.orders, found.syndromes, strict=True)):
        listed.append({"order": order, "spin": turn(form[k][k], modulus)})
        listed[k]["syndrome"] = code.written_syndrome(syndrome)
        listed[k]["power"] = code.written_operator(found.powers[k])
        for axis, step in AXES.items():
            matrix, operators = found.hops[step]
            listed[k][f"hop_{axis}"] = {"operator": code.written_operator(operators[k]), "becomes": matrix[k]}
    braiding = added(form, transposed(form), modulus)
    turns = {entry: turn(entry, modulus) for entry in set().union(*braiding)}
    return {
        "anyons": listed,
        "braiding": [[turns[entry] for entry in row] for row in braiding],
        "pairs": [
            {"order": b.order, "e": b.vectors[0], "m": b.vectors[1]} for b in blocks if b.is_pair(modulus)
        ],
    }
