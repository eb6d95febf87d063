"""Clifford+T gates for commuting Pauli rotations by multiples of pi/4, up to a global phase.

Clifford gates make the axes diagonal. CX gates then bring each of these parities onto one qubit in turn,
where it gets its phase, and everything but the phases is undone.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import combinations, permutations

from .paulis import Paulis, Rotation, mask_of, ones

Gate = tuple[str, int] | tuple[str, int, int]  # a name, and the qubits
Parities = dict[int, int]  # for a mask of qubits, the eighths of a turn where their sum is 1

LOOKED_PAST = 8  # gates on a wire, in search of one to cancel
PHASE_GATES: tuple[list[str], ...] = ([], ["t"], ["s"], ["s", "t"], ["z"], ["sdg", "tdg"], ["sdg"], ["tdg"])
_EIGHTHS = {"t": 1, "s": 2, "z": 4, "sdg": 6, "tdg": 7}


def _phase(eighths: int, qubit: int) -> list[Gate]:
    return [(name, qubit) for name in PHASE_GATES[eighths % 8]]


def synthesised(rotations: list[Rotation], paulis: Paulis) -> list[Gate]:
    if len(rotations) == 1 and rotations[0].angle.in_steps(1) is not None:
        axis = rotations[0].axis if (rotations[0].angle.in_steps(1) or 0) % 2 else 0
        return [("x" if place < paulis.width else "z", place % paulis.width) for place in ones(axis)]
    before, signed = _diagonalised([axis for axis, _ in rotations], paulis)
    parities: Counter[int] = Counter()
    for (mask, sign), (_, angle) in zip(signed, rotations, strict=True):
        parities[mask] += sign * (angle.in_steps(4) or 0)
    after = [("sdg", gate[1]) if gate[0] == "s" else gate for gate in reversed(before)]
    return [*before, *_network({mask: k % 8 for mask, k in parities.items() if k % 8}), *after]


def _diagonalised(axes: list[int], paulis: Paulis) -> tuple[list[Gate], list[tuple[int, int]]]:
    """Gates, and for each axis the mask of Z's and the sign that they turn it into."""
    gates: list[Gate] = []
    rows = [[axis & paulis.x_half, axis >> paulis.width, 0] for axis in axes]

    def apply(gate: Gate) -> None:
        gates.append(gate)
        a, b = gate[1], gate[-1]
        for row in rows:
            x, z = row[0] >> a & 1, row[1] >> b & 1
            if gate[0] == "cx":
                row[2] ^= x & z & ~(row[0] >> b ^ row[1] >> a)
                row[0], row[1] = row[0] ^ x << b, row[1] ^ z << a
            else:
                row[2] ^= x & z
                flip = (x ^ z) << a
                row[:2] = (row[0] ^ flip, row[1] ^ flip) if gate[0] == "h" else (row[0], row[1] ^ x << a)

    for qubit in ones(mask_of(qubit for x, _, _ in rows for qubit in ones(x))):
        letters = {(x >> qubit & 1, z >> qubit & 1) for x, z, _ in rows} - {(0, 0)}
        for name in {(1, 0): "h", (1, 1): "sh"}[min(letters)] if len(letters) == 1 else "":
            apply((name, qubit))
    while flipping := [row for row in rows if row[0]]:
        row = min(flipping, key=lambda row: row[0].bit_count())
        pivot, *others = ones(row[0])
        for other in others:
            apply(("cx", pivot, other))
        for name in "sh" if row[1] >> pivot & 1 else "h":
            apply((name, pivot))
    return gates, [(z, 1 - 2 * negative) for _, z, negative in rows]


def _network(parities: Parities) -> list[Gate]:
    qubits = sorted({qubit for mask in parities if mask & mask - 1 for qubit in ones(mask)})
    gates: list[Gate] = []
    if len(parities) > 1 and len(qubits) == 3:
        places = (mask_of(qubits.index(q) for q in ones(mask)) for mask in parities if mask & mask - 1)
        route = [(qubits[control], qubits[target]) for control, target in _shortest_routes()[mask_of(places)]]
    else:
        parities, edges = _split_off_edges(parities)
        gates += [gate for a, b in edges for gate in (("h", b), ("cx", a, b), ("h", b))]
        route = _greedy_route([mask for mask in parities if mask & mask - 1])
    waiting, wires = dict(parities), {qubit: 1 << qubit for qubit in qubits}
    for mask in [mask for mask in waiting if not mask & mask - 1]:
        gates += _phase(waiting.pop(mask), mask.bit_length() - 1)
    for control, target in route:
        wires[target] ^= wires[control]
        gates += [("cx", control, target), *_phase(waiting.pop(wires[target], 0), target)]
    return gates


def _split_off_edges(parities: Parities) -> tuple[Parities, list[tuple[int, int]]]:
    """Takes the Clifford part as CZ gates. An S on a parity is one on each qubit, and a CZ on each pair.

    A parity that has a T anyway can have an S for nothing, and is given one where that leaves fewer CZ gates.
    """
    kept: Counter[int] = Counter({mask: k for mask, k in parities.items() if k % 2 or not mask & mask - 1})
    edges: set[tuple[int, int]] = set()

    def spread(mask: int, eighths: int) -> None:
        kept.update(dict.fromkeys((1 << qubit for qubit in ones(mask)), eighths))
        edges.symmetric_difference_update(combinations(ones(mask), 2) if eighths % 4 else ())

    def is_worth_moving(mask: int) -> bool:
        pairs = list(combinations(ones(mask), 2))
        return 2 * sum(pair in edges for pair in pairs) > len(pairs) + (
            0 if mask in kept else 4 * mask.bit_count()
        )

    for mask, eighths in parities.items():
        if mask & mask - 1 and not eighths % 2:
            spread(mask, eighths)
    while edges and (mask := next(filter(is_worth_moving, parities), 0)):
        kept[mask] += 2
        spread(mask, -2)
    return {mask: k for mask, k in kept.items() if k % 8}, sorted(edges)


def _greedy_route(masks: list[int]) -> list[tuple[int, int]]:
    """CX gates that put each parity on some qubit, and end as they began.

    Each shortens the parity that is nearest to done, and of those that do, it shortens the rest most.
    """
    qubits = {qubit for mask in masks for qubit in ones(mask)}
    holders = {qubit: mask_of(j for j, mask in enumerate(masks) if mask >> qubit & 1) for qubit in qubits}
    wires, weights = {qubit: 1 << qubit for qubit in sorted(qubits)}, [mask.bit_count() for mask in masks]
    waiting, route = (1 << len(masks)) - 1, []

    def saving(pair: tuple[int, int]) -> int:
        changed = holders[pair[1]] & waiting
        return 2 * (changed & holders[pair[0]]).bit_count() - changed.bit_count()

    while waiting:
        nearest = min(ones(waiting), key=weights.__getitem__)
        control, target = max(
            permutations([q for q in wires if holders[q] >> nearest & 1][:12], 2), key=saving
        )
        for j in ones(holders[target] & waiting):
            weights[j] += -1 if holders[control] >> j & 1 else 1
            waiting ^= (weights[j] == 1) << j
        holders[control] ^= holders[target]
        wires[target] ^= wires[control]
        route.append((control, target))
    return route + min(route[::-1], _restoring(wires), key=len)


def _restoring(wires: dict[int, int]) -> list[tuple[int, int]]:
    """CX gates that leave each qubit with its own bit: greedily while that helps, and then by elimination."""
    route: list[tuple[int, int]] = []

    def add(control: int, target: int) -> None:
        wires[target] ^= wires[control]
        route.append((control, target))

    def saving(pair: tuple[int, int]) -> int:
        wrong = wires[pair[1]] ^ 1 << pair[1]
        return wrong.bit_count() - (wrong ^ wires[pair[0]]).bit_count()

    while pairs := [
        (c, t) for t in wires if wires[t] != 1 << t for c in wires if c != t and saving((c, t)) > 0
    ]:
        add(*max(pairs, key=saving))
    for qubit in wires:
        if not wires[qubit] >> qubit & 1:
            add(next(other for other in wires if other > qubit and wires[other] >> qubit & 1), qubit)
        for other in wires:
            if other != qubit and wires[other] >> qubit & 1:
                add(qubit, other)
    return route


@cache
def _shortest_routes() -> dict[int, tuple[tuple[int, int], ...]]:
    """On three qubits, by breadth-first search: the least route for each set of the four longer parities."""
    start, longer = (1, 2, 4), mask_of((3, 5, 6, 7))
    routes: dict[tuple[tuple[int, ...], int], tuple[tuple[int, int], ...]] = {(start, 0): ()}
    queue = list(routes)
    for wires, met in queue:
        for control, target in permutations(range(3), 2):
            changed = tuple(
                wire ^ wires[control] if place == target else wire for place, wire in enumerate(wires)
            )
            if (state := (changed, (met | 1 << changed[target]) & longer)) not in routes:
                routes[state] = (*routes[wires, met], (control, target))
                queue.append(state)
    closed = [(met, route) for (wires, met), route in routes.items() if wires == start]
    subsets = [wanted for wanted in range(longer + 1) if not wanted & ~longer]
    return {wanted: next(route for met, route in closed if not wanted & ~met) for wanted in subsets}


def tidied(gates: Iterable[Gate], width: int) -> list[Gate]:
    """Cancels neighbours, and adds up phases. A CX gate also looks past the gates that it commutes with."""
    kept: list[Gate | None] = []
    eighths: dict[int, int] = {}  # for the phase gates in `kept`
    wires: list[list[int]] = [[] for _ in range(width)]

    def reached(gate: Gate, qubit: int) -> int | None:
        """The latest gate of the same kind on this wire, if this one can move back to it."""
        for place in wires[qubit][: -LOOKED_PAST - 1 : -1]:
            if kept[place] == gate:
                return place
            if _basis(kept[place], qubit) != _basis(gate, qubit) or gate[0] == "h":
                break
        return None

    for given in gates:
        gate: Gate = ("phase", given[1]) if given[0] in _EIGHTHS else given
        place, other = reached(gate, gate[1]), reached(gate, gate[-1])
        if place is None or place != other:
            eighths[len(kept)] = _EIGHTHS.get(given[0], 0)
            for qubit in gate[1:]:
                wires[qubit].append(len(kept))
            kept.append(gate)
            continue
        eighths[place] = (eighths[place] + _EIGHTHS.get(given[0], 0)) % 8
        if not eighths[place]:
            kept[place] = None
            for qubit in gate[1:]:
                wires[qubit][-LOOKED_PAST:] = [each for each in wires[qubit][-LOOKED_PAST:] if each != place]
    spelled = (
        _phase(eighths[p], gate[1]) if gate[0] == "phase" else [gate] for p, gate in enumerate(kept) if gate
    )
    return [gate for run in spelled for gate in run]


def _basis(gate: Gate | None, qubit: int) -> str:
    """The one in which the gate is diagonal on this qubit."""
    if gate is None or gate[0] == "h":
        return "neither"
    return "z" if gate[0] == "phase" or (gate[0] == "cx" and gate[1] == qubit) else "x"
