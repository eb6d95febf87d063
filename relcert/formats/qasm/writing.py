"""Writing a circuit as OpenQASM 2."""

import re

from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import GATES

from .angles import FUNCTIONS
from .syntax import KEYWORDS

_TAKEN = {*KEYWORDS[2], *GATES, *FUNCTIONS, "pi", "u0"}


def qasm_text(circuit: Circuit, remarks: tuple[str, ...] = ()) -> str:
    """Its gates must be those of qelib1.inc, with no angles."""
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', *(f"// {remark}" for remark in remarks)]
    taken, members = set(_TAKEN), {}
    for keyword, registers in (("qreg", circuit.registers), ("creg", circuit.bit_registers)):
        members[keyword] = list[str]()
        for given, size in registers:
            name = given if re.fullmatch("[a-z][A-Za-z0-9_]*", given) else keyword[0]
            while name in taken:
                name += "_"
            taken.add(name)
            lines.append(f"{keyword} {name}[{size}];")
            members[keyword] += [f"{name}[{index}]" for index in range(size)]
    wires, bits = members["qreg"], members["creg"]
    lines += [
        f"{gate} {','.join(wires[qubit] for qubit in qubits)};" for gate, _, qubits in circuit.instructions
    ]
    lines += [f"measure {wires[qubit]} -> {bits[bit]};" for qubit, bit in circuit.measured]
    return "\n".join(lines) + "\n"
