"""Quantum circuits over the gates of qelib1.inc, with Qiskit's phases. Angles are in units of pi/4."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .presentations import Json

LARGEST_QUBITS = 10


class Instruction(NamedTuple):
    gate: str
    angles: tuple[int, ...]
    qubits: tuple[int, ...]


class Hadamard(NamedTuple):
    qubit: int


class Phase(NamedTuple):
    """The factor exp(i pi power/8), where all these qubits are 1. With no qubits it is a global phase."""

    power: int
    qubits: tuple[int, ...]


Step = Hadamard | Phase


@dataclass(frozen=True)
class Circuit:
    name: str
    registers: tuple[tuple[str, int], ...]  # qubits are numbered through them, in this order
    instructions: tuple[Instruction, ...]  # in order of time

    @property
    def width(self) -> int:
        return sum(size for _, size in self.registers)

    def steps(self) -> Iterator[Step]:
        """The same operator by Hadamard gates and phases alone, in order of time."""
        for gate, angles, qubits in self.instructions:
            yield from GATES[gate].steps(qubits, *angles)

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "registers": [list(register) for register in self.registers],
            "gates": [[gate, list(angles), list(qubits)] for gate, angles, qubits in self.instructions],
        }


# Each of these acts on the last of its qubits, controlled by the others.


def _p(qubits: tuple[int, ...], angle: int) -> list[Step]:
    return [Phase(2 * angle, qubits)]


def _rz(qubits: tuple[int, ...], angle: int) -> list[Step]:
    return [Phase(-angle, qubits[:-1]), *_p(qubits, angle)]


def _about_x(qubits: tuple[int, ...], about_z: list[Step]) -> list[Step]:
    return [Hadamard(qubits[-1]), *about_z, Hadamard(qubits[-1])]


def _about_y(qubits: tuple[int, ...], about_z: list[Step]) -> list[Step]:
    return [*_p(qubits[-1:], -2), *_about_x(qubits, about_z), *_p(qubits[-1:], 2)]


def _x(qubits: tuple[int, ...], angle: int = 4) -> list[Step]:
    return _about_x(qubits, _p(qubits, angle))


def _ry(qubits: tuple[int, ...], angle: int) -> list[Step]:
    return _about_y(qubits, _rz(qubits, angle)) if angle else []


def _ch(qubits: tuple[int, ...]) -> list[Step]:
    target = qubits[-1:]
    before = [*_p(target, -2), Hadamard(*target), *_p(target, -1)]
    return [*before, *_x(qubits), *_p(target, 1), Hadamard(*target), *_p(target, 2)]


def _u(qubits: tuple[int, ...], theta: int, phi: int, lam: int, gamma: int = 0) -> list[Step]:
    return [*_p(qubits, lam), *_ry(qubits, theta), *_p(qubits, phi), *_p(qubits[:-1], gamma)]


def _swap(qubits: tuple[int, ...]) -> list[Step]:
    outer = _x((qubits[-1], qubits[-2]))
    return [*outer, *_x(qubits), *outer]


def _rzz(qubits: tuple[int, ...], angle: int) -> list[Step]:
    return [*_x(qubits), *_rz(qubits[-1:], angle), *_x(qubits)]


def _rxx(qubits: tuple[int, ...], angle: int) -> list[Step]:
    return _about_x(qubits[:1], _about_x(qubits, _rzz(qubits, angle)))


def _rccx(qubits: tuple[int, ...]) -> list[Step]:
    """Where the first qubit is 1: Z on the last, or Y if the second is 1 too."""
    return [*_p(qubits[::2], 4), *_p(qubits, 4), *_about_y(qubits, _p(qubits, 4))]


def _rc3x(qubits: tuple[int, ...]) -> list[Step]:
    """Where the first two qubits are 1: i Z on the last, or i Y if the third is 1 too."""
    z = _p((*qubits[:2], qubits[3]), 4)
    return [*z, *_p(qubits, 4), *_about_y(qubits, _p(qubits, 4)), *_p(qubits[:2], 2)]


class Gate(NamedTuple):
    angle_count: int
    qubit_count: int
    steps: Callable[..., list[Step]]  # of the qubits, then the angles


def _family(angle_count: int, steps: Callable[..., list[Step]], **qubit_counts: int) -> dict[str, Gate]:
    return {name: Gate(angle_count, count, steps) for name, count in qubit_counts.items()}


GATES = {
    **_family(0, lambda qubits: [], id=1),
    **_family(0, _x, x=1, cx=2, ccx=3, c3x=4, c4x=5),
    **_family(0, lambda qubits: _about_y(qubits, _p(qubits, 4)), y=1, cy=2),
    **_family(0, lambda qubits: _p(qubits, 4), z=1, cz=2, ccz=3),
    **_family(0, lambda qubits: [Hadamard(*qubits)], h=1),
    **_family(0, _ch, ch=2),
    **_family(0, lambda qubits: _p(qubits, 2), s=1, cs=2),
    **_family(0, lambda qubits: _p(qubits, -2), sdg=1, csdg=2),
    **_family(0, lambda qubits: _p(qubits, 1), t=1),
    **_family(0, lambda qubits: _p(qubits, -1), tdg=1),
    **_family(0, lambda qubits: _x(qubits, 2), sx=1, csx=2, c3sqrtx=4),
    **_family(0, lambda qubits: _x(qubits, -2), sxdg=1),
    **_family(0, _swap, swap=2, cswap=3),
    **_family(0, _rccx, rccx=3),
    **_family(0, _rc3x, rc3x=4),
    **_family(1, _p, p=1, u1=1, cp=2, cu1=2),
    **_family(1, lambda qubits, angle: _about_x(qubits, _rz(qubits, angle)), rx=1, crx=2),
    **_family(1, _ry, ry=1, cry=2),
    **_family(1, _rz, rz=1, crz=2),
    **_family(1, _rzz, rzz=2),
    **_family(1, _rxx, rxx=2),
    **_family(2, lambda qubits, phi, lam: _u(qubits, 2, phi, lam), u2=1),
    **_family(3, _u, u=1, u3=1, cu3=2),
    **_family(4, _u, cu=2),
}
