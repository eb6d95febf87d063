"""The gates of OpenQASM 2's qelib1.inc, with Qiskit's phases. Angles are in units of pi/4."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..shapes import Json, fields, integer, integers, label, name, require, sequence

LARGEST_QUBITS = 20

Sum = tuple[int, ...]  # the sum of zeta^e over these e, where zeta = exp(i pi/8); so zeta^8 = -1


class Block(NamedTuple):
    """The matrix [[a, b], [c, d]] / sqrt(2)^roots."""

    roots: int
    a: Sum
    b: Sum
    c: Sum
    d: Sum


def diagonal(first: int, second: int) -> Block:
    return Block(0, (first,), (), (), (second,))


def general(theta: int, phi: int, lam: int, gamma: int = 0) -> Block:
    """exp(i gamma) [[cos, -exp(i lam) sin], [exp(i phi) sin, exp(i (phi + lam)) cos]] at theta/2."""
    cos, sin = (theta, -theta), (theta - 4, 4 - theta)  # each is doubled
    entries = ((cos, 0), (sin, 8 + 2 * lam), (sin, 2 * phi), (cos, 2 * phi + 2 * lam))
    return Block(2, *(tuple(e + turn + 2 * gamma for e in terms) for terms, turn in entries))


# By name: the number of angles, and the matrix at those angles.
BLOCKS: dict[str, tuple[int, Callable[..., Block]]] = {
    "id": (0, lambda: diagonal(0, 0)),
    "x": (0, lambda: Block(0, (), (0,), (0,), ())),
    "y": (0, lambda: Block(0, (), (-4,), (4,), ())),
    "z": (0, lambda: diagonal(0, 8)),
    "h": (0, lambda: Block(1, (0,), (0,), (0,), (8,))),
    "s": (0, lambda: diagonal(0, 4)),
    "sdg": (0, lambda: diagonal(0, -4)),
    "t": (0, lambda: diagonal(0, 2)),
    "tdg": (0, lambda: diagonal(0, -2)),
    "sx": (0, lambda: Block(1, (2,), (-2,), (-2,), (2,))),
    "sxdg": (0, lambda: Block(1, (-2,), (2,), (2,), (-2,))),
    "p": (1, lambda lam: diagonal(0, 2 * lam)),
    "rx": (1, lambda theta: general(theta, -2, 2)),
    "ry": (1, lambda theta: general(theta, 0, 0)),
    "rz": (1, lambda lam: diagonal(-lam, lam)),
    "u2": (2, lambda phi, lam: general(2, phi, lam)),
    "u3": (3, general),
    "phased_u3": (4, general),
}

# By name: the number of controls, which come first among the qubits, and the block on the last qubit.
CONTROLLED = {
    **{block: (0, block) for block in BLOCKS},
    **{
        f"c{block}": (1, block)
        for block in ("x", "y", "z", "h", "s", "sdg", "sx", "p", "rx", "ry", "rz", "u3")
    },
    **{"u1": (0, "p"), "u": (0, "u3"), "cu1": (1, "p"), "cu": (1, "phased_u3")},
    **{"ccx": (2, "x"), "ccz": (2, "z"), "ccsdg": (2, "sdg")},
    **{"c3x": (3, "x"), "c3sqrtx": (3, "sx"), "c4x": (4, "x")},
}

# By name: the numbers of angles and of qubits, and the parts in order of time. `rz` takes the angle.
COMPOSITE = {
    "swap": (0, 2, "cx 01, cx 10, cx 01"),
    "cswap": (0, 3, "ccx 012, ccx 021, ccx 012"),
    "rzz": (1, 2, "cx 01, rz 1, cx 01"),
    "rxx": (1, 2, "h 0, h 1, cx 01, rz 1, cx 01, h 0, h 1"),
    "rccx": (0, 3, "cz 02, ccx 012, cs 01"),
    "rc3x": (0, 4, "c3x 0123, ccz 013, cs 01, ccsdg 012"),
}


class Operation(NamedTuple):
    """The block on the target qubit, where all the control qubits are 1."""

    block: Block
    controls: list[int]
    target: int


def operations(gate: str, angles: Json, qubits: Json) -> Iterator[Operation]:
    if gate in COMPOSITE:
        angle_count, qubit_count, parts = COMPOSITE[gate]
        integers(angles, length=angle_count)
        sequence(qubits, qubit_count)
        for part, places in map(str.split, parts.split(",")):
            yield from operations(part, angles if part == "rz" else [], [qubits[int(p)] for p in places])
        return
    require(gate in CONTROLLED, "unknown gate")
    control_count, block = CONTROLLED[gate]
    angle_count, matrix = BLOCKS[block]
    *controls, target = sequence(qubits, control_count + 1)
    yield Operation(matrix(*integers(angles, length=angle_count)), controls, target)


class Circuit:
    """Gates [name, angles, qubits] in order of time. Qubits are numbered through the registers."""

    def __init__(self, data: Json) -> None:
        title, registers, self.gates = fields(data, "name", "registers", "gates")
        self.name = label(title)
        sizes = [(name(register), integer(size, 1)) for register, size in sequence(registers)]
        require(len(dict(sizes)) == len(sizes), "two registers share a name")
        self.width = integer(sum(size for _, size in sizes), 1, LARGEST_QUBITS + 1)
        self.wires = [f"{register}[{index}]" for register, size in sizes for index in range(size)]
        self.operations: list[Operation] = []
        for gate, angles, qubits in sequence(self.gates):
            require(len(set(integers(qubits, 0, self.width))) == len(qubits), "a gate repeats a qubit")
            self.operations += operations(gate, angles, qubits)
        self.roots = sum(operation.block.roots for operation in self.operations)

    def __str__(self) -> str:
        statements = []
        for gate, angles, qubits in self.gates:
            arguments = f"({', '.join(pi_times(angle, 4) for angle in angles)})" if angles else ""
            statements.append(f"{gate}{arguments} {','.join(self.wires[qubit] for qubit in qubits)};")
        return f"{self.name}, on {', '.join(self.wires)}, is: {' '.join(statements) or 'no gates'}"


def pi_times(numerator: int, power_of_two: int) -> str:
    while power_of_two > 1 and numerator % 2 == 0:
        numerator, power_of_two = numerator // 2, power_of_two // 2
    multiple = {0: "0", 1: "pi", -1: "-pi"}.get(numerator, f"{numerator}*pi")
    return multiple if power_of_two == 1 else f"{multiple}/{power_of_two}"
