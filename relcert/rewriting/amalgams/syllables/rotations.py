"""The Pauli rotations R_P = (1 + w)/2 + (1 - w)/2 P, where w = zeta(8), and the T-count."""

from functools import reduce
from itertools import groupby, product

import numpy as np

from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.presentations import Word

from ..maximal_subgroups import LARGEST_ORDER, FiniteSubgroup

MAX_QUBITS = 4


def rotation_names(residues: Residues) -> dict[bytes, str]:
    """By matrix, names such as R_ZX, whose first letter is for qubit 0, the most significant bit."""
    prime, i, w = residues.prime, residues.zeta(4), residues.zeta(8)
    paulis = {"I": [[1, 0], [0, 1]], "X": [[0, 1], [1, 0]], "Y": [[0, -i], [i, 0]], "Z": [[1, 0], [0, -1]]}
    qubits, half = residues.dimension.bit_length() - 1, pow(2, -1, prime)
    names = {}
    if residues.dimension == 2**qubits and 1 <= qubits <= MAX_QUBITS:
        for axis in list(product(paulis, repeat=qubits))[1:]:
            pauli = reduce(lambda a, b: np.kron(a, b) % prime, (np.array(paulis[x]) for x in axis))
            rotation = ((1 + w) * residues.identity + (1 - w) * pauli) % prime * half % prime
            names[rotation.tobytes()] = "R_" + "".join(axis)
    return names


def count_as_written(residues: Residues, subgroup: FiniteSubgroup, word: Word) -> int:
    """The gates outside F. In a monoid T^7 is how one writes T^-1, and without a letter S, T^2 is S."""
    count, stride = 0, 2 if residues.presentation.is_group else 1
    orders = {x: residues.order(residues.letters[x], LARGEST_ORDER) or 0 for x in subgroup.outside}
    for letter, run in groupby(word):
        generator, length = letter - letter % stride, len(list(run))
        if generator in orders:
            powers = [len(known) for known in subgroup.generators if set(known) == {generator}]
            if powers:
                count += length % min(powers)
            elif stride == 1 and orders[generator] > 2:
                count += sum(divmod(length, orders[generator] - 1))
            else:
                count += length
    return count
