"""The topological order of a code in two dimensions, as the checker states it."""

from relcert.algebra.codes import Code
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record

from ..linear.modular import Array
from .anyons import DOWN, RIGHT, Anyons, find_anyons
from .blocks import Block
from .condition import decide
from .periods import Period, find_period
from .spins import orders_of, spin_counts, theory_name, turn

AXES = {"x": RIGHT, "y": DOWN}


def topological_order(code: Code) -> Search[tuple[Json, Record]]:
    condition = yield from decide(code)
    if condition.witness is not None:
        value: Json = dict.fromkeys(("fusion_group", "spin_counts", "period_x", "period_y", "name"))
        value = {"topological": False, **value, "witness": condition.offsets.operator(condition.witness)}
        return value, (yield from condition.record())
    anyons, form, blocks = yield from find_anyons(condition)
    value = {
        "topological": True,
        "fusion_group": orders_of(blocks),
        "spin_counts": spin_counts(blocks, form, anyons.modulus),
    }
    periods = []
    for axis, step in AXES.items():
        period = Period(1, {"primes": [], "moved": []})
        if anyons.orders:
            period = yield from find_period(anyons.hops[step].matrix, anyons.orders, anyons.modulus)
        value[f"period_{axis}" if period.minimality else f"period_{axis}_divides"] = period.length
        periods.append(period)
    if name := theory_name(blocks, form, anyons.modulus):
        value["name"] = name
    value |= _basis(anyons, form, blocks)
    return value, Record("code_topological", (yield from statistics(anyons, blocks)), *periods)


def statistics(anyons: Anyons, blocks: list[Block]) -> Search[Record]:
    splitting = [[block.order, block.vectors] for block in blocks]
    return Record("code_statistics", (yield from anyons.record()), splitting)


def _basis(anyons: Anyons, form: Array, blocks: list[Block]) -> Json:
    modulus, offsets, listed = anyons.modulus, anyons.charges.condition.offsets, []
    for k, (order, syndrome) in enumerate(zip(anyons.orders, anyons.syndromes, strict=True)):
        listed.append({"order": order, "spin": turn(int(form[k, k]), modulus)})
        listed[k]["syndrome"] = offsets.syndrome(syndrome)
        listed[k]["power"] = offsets.operator(anyons.power(k))
        for axis, step in AXES.items():
            matrix, operators = anyons.hops[step]
            listed[k][f"hop_{axis}"] = {
                "operator": offsets.operator(operators[k]),
                "becomes": matrix[k].tolist(),
            }
    braiding = ((form + form.T) % modulus).tolist()
    turns = {entry: turn(entry, modulus) for entry in set().union(*braiding)}
    return {
        "anyons": listed,
        "braiding": [[turns[entry] for entry in row] for row in braiding],
        "pairs": [
            {"order": block.order, "e": block.vectors[0].tolist(), "m": block.vectors[1].tolist()}
            for block in blocks
            if block.is_pair
        ],
    }
