"""The oracle: floating-point matrices from the gates' textbook definitions, and files to feed relcert."""

import numpy as np

ONE, X, Y, Z = np.eye(2), np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])
SX = np.array([[1 + 1j, 1 - 1j], [1 - 1j, 1 + 1j]]) / 2


def rotation(axis):
    return lambda angle: np.cos(angle / 2) * np.eye(len(axis)) - 1j * np.sin(angle / 2) * axis


def p(angle):
    return np.diag([1, np.exp(1j * angle)])


def u(theta, phi, lam, gamma=0):
    return np.exp(1j * gamma) * p(phi) @ rotation(Y)(theta) @ p(lam)


def blocks(*last):
    return np.kron(np.diag([1, 0]), last[0]) + np.kron(np.diag([0, 1]), last[1])


FIXED = {"id": ONE, "x": X, "y": Y, "z": Z, "h": (X + Z) / 2**0.5, "sx": SX, "sqrtx": SX, "sxdg": SX.conj()}
FIXED |= {"s": p(np.pi / 2), "sdg": p(-np.pi / 2), "t": p(np.pi / 4), "tdg": p(-np.pi / 4)}
FIXED |= {"swap": np.eye(4)[[0, 2, 1, 3]], "rccx": blocks(Z, Y), "rc3x": 1j * blocks(Z, Y)}
VARYING = {"p": p, "u1": p, "u": u, "u3": u, "phased_u3": u, "u2": lambda *angles: u(np.pi / 2, *angles)}
VARYING |= {"rx": rotation(X), "ry": rotation(Y), "rz": rotation(Z)}
VARYING |= {"rxx": rotation(np.kron(X, X)), "rzz": rotation(np.kron(Z, Z))}
VARYING |= {"gphase": lambda angle: np.exp(1j * angle) * np.eye(1)}


def operator(width, gates):
    """Of gates (name, angles in radians, qubits). Qubit 0 is the most significant."""
    size = 2**width
    tensor = np.eye(size, dtype=complex).reshape([2] * width + [size])
    for gate, angles, qubits in gates:
        base = gate.lstrip("mc34")
        block = VARYING[base](*angles) if angles else FIXED[base]
        matrix = np.eye(2 ** len(qubits), dtype=complex)
        matrix[-len(block) :, -len(block) :] = block
        moved = np.moveaxis(tensor, qubits, range(len(qubits)))
        product = (matrix @ moved.reshape(len(matrix), -1)).reshape(moved.shape)
        tensor = np.moveaxis(product, range(len(qubits)), qubits)
    return tensor.reshape(size, size)


def matrix_of(circuit, **values):
    """Of a circuit that relcert has read."""
    values = {unit: float(value) for unit, value in circuit.constants} | values
    gates = [
        (gate, [a.radians(values) for a in angles], qubits) for gate, angles, qubits in circuit.instructions
    ]
    return operator(circuit.width, gates)


def embedding(places, width):
    """Takes qubit k to places[k], with 0 on the others."""
    matrix = np.zeros((2**width, 2 ** len(places)))
    for column in range(2 ** len(places)):
        bits = [column >> len(places) - 1 - k & 1 for k in range(len(places))]
        matrix[sum(bit << width - 1 - place for bit, place in zip(bits, places, strict=True)), column] = 1
    return matrix


def phase_between(first, second):
    """In units of pi, if first = exp(i pi phase) second."""
    phase = np.angle(np.vdot(second, first))
    return phase / np.pi if np.allclose(first, np.exp(1j * phase) * second, atol=1e-9) else None


def write(folder, name, text):
    (folder / name).write_text(f'OPENQASM 2.0;\ninclude "qelib1.inc";\n{text}')
    return folder / name


def saved(folder, name, width, gates, ending=""):
    """Angles are given as text."""
    lines = [
        f"{gate}({', '.join(angles)}) {', '.join(f'q[{q}]' for q in qubits)};"
        for gate, angles, qubits in gates
    ]
    return write(folder, name, "\n".join([f"qreg q[{width}];", *lines, ending]))


def in_radians(gates):
    return [
        (gate, [eval(angle, {"pi": np.pi}) for angle in angles], qubits) for gate, angles, qubits in gates
    ]
