"""Recognising the Pauli rotations R_P = (1 + w)/2 + (1 - w)/2 P among matrices, where w = zeta(8)."""

from functools import reduce
from itertools import product

import numpy as np

from .conjugates import Naming
from .residues import Residues

MAX_QUBITS = 4


def rotation_names(residues: Residues) -> Naming:
    """Names such as R_ZX, whose first letter is for qubit 0, the most significant bit."""
    prime, i, w = residues.prime, residues.zeta(4), residues.zeta(8)
    paulis = {"I": [[1, 0], [0, 1]], "X": [[0, 1], [1, 0]], "Y": [[0, -i], [i, 0]], "Z": [[1, 0], [0, -1]]}
    qubits, half = residues.dimension.bit_length() - 1, pow(2, -1, prime)
    names = {}
    if residues.dimension == 2**qubits and 1 <= qubits <= MAX_QUBITS:
        for axis in list(product(paulis, repeat=qubits))[1:]:
            pauli = reduce(lambda a, b: np.kron(a, b) % prime, (np.array(paulis[x]) for x in axis))
            rotation = ((1 + w) * residues.identity + (1 - w) * pauli) % prime * half % prime
            names[rotation.tobytes()] = "R_" + "".join(axis)
    return lambda matrix: names.get(matrix.tobytes())
