"""Circuits and layouts from wherever they come: OpenQASM files, `.qc` files and Qiskit's objects."""

from pathlib import Path

from relcert.algebra.circuits.circuits import Circuit


def read_circuit(path: Path) -> Circuit:
    if path.suffix.lower() == ".qc":
        from .qc import read_qc

        return read_qc(path)
    from ..qasm.reading import read_qasm

    return read_qasm(path)
