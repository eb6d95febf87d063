"""Lowering the T-count of a circuit.

Rotations are merged where they stand, so the circuit keeps its own Clifford gates. Those that are left fall
into layers that commute, and where TODD shortens a layer, the rotations that it changes are made anew in one
place.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from relcert.algebra.circuits.angles import ZERO
from relcert.algebra.circuits.circuits import Circuit, Comparison
from relcert.algebra.circuits.gates import EIGHTH, Instruction
from relcert.budget import Search
from relcert.errors import InputError, Undecided

from .forms import Form
from .nests import clifford_of
from .paulis import Paulis, Rotation, Span, mask_of, ones, undone
from .reduction import NESTING, Reduction, Strategy
from .steps import Expansion, Step
from .synthesis import PHASE_GATES, Gate, synthesised, tidied
from .todd import Todd

EFFORT = 20_000_000  # operations of TODD, for each way of making layers
SMALLEST_SET = 8  # the least nest has 15 rotations, so fewer than 8 cannot be replaced by fewer
LARGEST_SET, LARGEST_RANK = 320, 64  # a larger layer is taken in pieces
RESTARTS = 6


class Counts(NamedTuple):
    t: int
    two_qubit: int


class Optimised(NamedTuple):
    circuit: Circuit
    keeps_phase: bool  # else Clifford+T gates cannot make the original's global phase


class Piece(NamedTuple):
    """Commuting rotations of the merged circuit, by number, and the axes that TODD found for them."""

    numbers: list[int]
    axes: list[int]


def counts(circuit: Circuit) -> Counts:
    """Each gate is written out by itself, so a Toffoli has 7 and 6. Any other angle counts as a T."""
    expansion, paulis = Expansion(circuit.width), Paulis(circuit.width)
    t = two_qubit = 0
    for instruction, uses in Counter(circuit.instructions).items():
        steps = list(expansion.of_gate(instruction))
        if len(instruction.angles) > 1:  # Euler angles, some of whose rotations merge
            merged = Form(circuit.width)
            merged.apply(steps)
            t += uses * merged.live.bit_count()
        else:
            t += uses * sum(step.quarters is None for step in steps)
        if len(instruction.qubits) > 1:
            shaped = [step if step.quarters is not None else step._replace(angle=EIGHTH) for step in steps]
            two_qubit += uses * sum(gate[0] == "cx" for gate in _gates_for(shaped, paulis))
    return Counts(t, two_qubit)


def _gates_for(steps: list[Step], paulis: Paulis) -> list[Gate]:
    """The steps of one gate, in runs that commute."""
    gates: list[Gate] = []
    run: list[Rotation] = []
    for step in [*steps, None]:
        ends_run = (
            step is None
            or step.control is not None
            or any(paulis.anticommute(step.axis, r.axis) for r in run)
        )
        if ends_run and run:
            gates, run = gates + synthesised(run, paulis), []
        if step and step.control is not None:
            gates.append(("cx", step.control, step.axis))
        elif step:
            run.append(Rotation(step.axis, step.angle))
    return gates


class Merged:
    """The circuit's steps, gate by gate, with the angle of merged rotations at the last of them."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, self.form = circuit, Form(circuit.width)
        self.steps: list[list[Step]] = []
        self.sites: dict[int, tuple[int, int]] = {}  # for each live rotation, its gate and its step in that
        self.earlier: dict[int, int] = {}  # and the earlier rotations that anticommute with it

    def run(self) -> Search[None]:
        form, expansion = self.form, Expansion(self.circuit.width)
        expanded = {
            instruction: list(expansion.of_gate(instruction))
            for instruction in set(self.circuit.instructions)
        }
        for time, instruction in enumerate(self.circuit.instructions):
            self.steps.append(expanded[instruction].copy())
            for place, step in enumerate(expanded[instruction]):
                if step.quarters is None:
                    self.merge(step, time, place)
                else:
                    form.clifford(step)
            if time % 500 == 0:
                yield "merging rotations"
        for number, (time, _) in self.sites.items():
            if (angle := form.rotations[number].angle).in_steps(4) is None:
                gate, _, qubits = self.circuit.instructions[time]
                where = f"`{gate}` on {', '.join(self.circuit.wires[qubit] for qubit in qubits)}"
                message = f"gate {time + 1} of {self.circuit.name}, {where}, leaves a rotation by {angle}"
                raise InputError(message, hint="Clifford+T gates make only multiples of pi/4")

    def merge(self, step: Step, time: int, place: int) -> None:
        (pulled, crossing), angle = self.form.pull(step.axis), step.angle
        if (partner := self.form.partner(pulled[0], crossing)) is not None:
            angle = angle.plus(self.form.rotations[partner].angle.times(self.form.sign(pulled)))
            gate, its_place = self.sites.pop(partner)
            self.steps[gate][its_place] = Step(0, ZERO, 0)
        self.steps[time][place] = Step(step.axis, angle, angle.in_steps(2))
        if (number := self.form.rotate(step.axis, step.angle)) is not None:
            self.sites[number] = time, place
            self.earlier.setdefault(number, crossing)

    def layers(self, late: bool) -> list[list[int]]:
        """Each rotation as early as it can be, or as late."""
        layers: list[list[int]] = []
        masks: list[
            int
        ] = []  # of a layer's members; or if late, of the earlier ones that they anticommute with
        for number in sorted(self.sites, reverse=late):
            own, met = (self.earlier[number], 1 << number) if late else (1 << number, self.earlier[number])
            depth = next((depth + 1 for depth in reversed(range(len(masks))) if masks[depth] & met), 0)
            if depth == len(masks):
                layers.append([])
                masks.append(0)
            layers[depth].append(number)
            masks[depth] |= own
        return [sorted(layer) for layer in (layers[::-1] if late else layers)]

    def pieces(self, layer: list[int]) -> Iterator[list[int]]:
        piece, span = list[int](), Span()
        for number in layer:
            span.coordinates(self.form.rotations[number].axis)
            piece.append(number)
            if len(piece) == LARGEST_SET or len(span.basis) == LARGEST_RANK or number == layer[-1]:
                yield piece
                piece, span = [], Span()

    def shortened(self, late: bool) -> Search[list[Piece]]:
        """In order of time."""
        sets = [piece for layer in self.layers(late) for piece in self.pieces(layer)]
        found = [Piece(numbers, [self.form.rotations[number].axis for number in numbers]) for numbers in sets]
        open_places = [place for place, numbers in enumerate(sets) if len(numbers) >= SMALLEST_SET]
        left = EFFORT
        for seed in range(RESTARTS):
            for done, place in enumerate(sorted(open_places, key=lambda place: len(sets[place]))):
                axes = [self.form.rotations[number].axis for number in sets[place]]
                todd = Todd(axes, seed, left // (len(open_places) - done))
                found[place] = Piece(sets[place], min(found[place].axes, (yield from todd.run()), key=len))
                left -= todd.work
                yield None
            # Another start can help only where there was a move to make.
            open_places = [place for place in open_places if len(found[place].axes) < len(sets[place])]
            if left < EFFORT // 2:
                break
        return found

    def rebuilt(self, pieces: list[Piece]) -> Search[list[Gate]]:
        """A piece's new rotations go where its last old one was, and what must follow them waits."""
        form, steps = self.form, [own.copy() for own in self.steps]
        batches: dict[int, list[list[Rotation]]] = defaultdict(list)  # to go after each gate
        late_until: dict[int, int] = {}
        delayed = 0
        for numbers, axes in pieces:
            old = {number: form.rotations[number] for number in numbers}
            ready = {
                n: max((late_until[m] for m in ones(self.earlier[n] & delayed)), default=-1) for n in numbers
            }
            times = {number: max(ready[number], self.sites[number][0]) for number in numbers}
            moved = {number for number in numbers if ready[number] >= self.sites[number][0]}
            own: dict[int, list[Rotation]] = defaultdict(list)
            gone = [number for number in numbers if old[number].axis not in axes]
            for number in sorted(moved.difference(gone)):
                own[times[number]].append(old[number])
            if gone:
                new = [
                    Rotation(axis, EIGHTH) for axis in sorted(set(axes) - {axis for axis, _ in old.values()})
                ]
                clifford = clifford_of([old[number] for number in gone] + undone(new), form) or []
                own[max(times.values())] += new + [rotation for rotation in clifford if rotation.axis]
                times = dict.fromkeys(numbers, max(times.values()))
            for number in moved.union(gone):
                steps[self.sites[number][0]][self.sites[number][1]] = Step(0, ZERO, 0)
            late_until |= times
            delayed |= mask_of(numbers if gone else moved)
            for time, batch in own.items():
                batches[time].append(batch)
        return (yield from self.written_out(steps, batches))

    def written_out(
        self, steps: list[list[Step]], batches: dict[int, list[list[Rotation]]]
    ) -> Search[list[Gate]]:
        frame, gates = Form(self.circuit.width), list[Gate]()
        known: dict[tuple[Step, ...], list[Gate]] = {}
        for time, own in enumerate(steps):
            left = tuple(step for step in own if step.axis or step.control is not None)
            if left not in known:
                known[left] = _gates_for(list(left), frame)
            name, _, qubits = self.circuit.instructions[time]
            gates += [("h", qubits[0])] if name == "h" else known[left]
            for step in left:
                if step.quarters is not None:
                    frame.clifford(step)
            for batch in batches.get(time, ()):
                gates += synthesised(list(map(frame.push, batch)), frame)
            if time % 200 == 0 or time in batches:
                yield "writing the gates"
        return tidied(gates, self.circuit.width)


def _as_circuit(original: Circuit, gates: list[Gate]) -> Circuit:
    instructions = {gate: Instruction(gate[0], (), gate[1:]) for gate in set(gates)}
    return replace(original, instructions=tuple(instructions[gate] for gate in gates))


def _phase_gates(eighths: int) -> list[Gate]:
    """Clifford gates whose product is exp(i pi eighths/4). (SH)^3 is exp(i pi/4), and (XS)^2 is i."""
    even = [*PHASE_GATES[eighths & 6], "x"] * 2 if eighths & 6 else []
    return [(name, 0) for name in even + ["h", "s"] * 3 * (eighths & 1)]


def optimised(circuit: Circuit, uses_todd: bool = True) -> Search[Optimised]:
    """An equivalent circuit of Clifford+T gates."""
    merged = Merged(circuit)
    yield from merged.run()
    options = []
    for late in (False, True) if uses_todd else ():
        pieces = yield from merged.shortened(late)
        if any(len(axes) < len(numbers) for numbers, axes in pieces):
            options.append((yield from merged.rebuilt(pieces)))
            again = Merged(_as_circuit(circuit, options[-1]))  # a new axis may be that of another layer's
            yield from again.run()
            if len(again.sites) < counts(again.circuit).t:
                options.append((yield from again.rebuilt([])))
        if len(merged.layers(late)) == 1:
            break
    options.sort(key=lambda gates: counts(_as_circuit(circuit, gates)))
    for gates in [*options, None]:  # the first that can be shown equal
        gates = (yield from merged.rebuilt([])) if gates is None else gates
        for strategy in NESTING if options else [Strategy()]:
            reduction = Reduction(Comparison(circuit, _as_circuit(circuit, gates)), strategy)
            if (yield from reduction.run()) and reduction.is_finished:
                phase = yield from reduction.phase()
                eighths = phase.in_steps(4) if phase else None
                return Optimised(
                    _as_circuit(circuit, gates + _phase_gates(eighths or 0)), eighths is not None
                )
    raise Undecided("the optimised circuit could not be shown to equal the original")
