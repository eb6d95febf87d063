"""Reading the `.qc` format of QCViewer and Feynman.

`.v` lists the wires, and `.i` those that are inputs: the others start in 0. A gate's last operand is its
target, and those before are controls, which a `'` negates. `BEGIN name(a b)` to `END name` defines a gate.
"""

import re
from pathlib import Path

from relcert.algebra.circuits.building import Builder
from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import Instruction, controlled
from relcert.errors import InputError, Span
from relcert.grammar.diagnostics import choices
from relcert.grammar.source import read_text

_BASES = {
    **dict.fromkeys(("tof", "cnot", "not", "x"), "x"),
    **{"y": "y", "z": "z", "zd": "z", "h": "h", "t": "t", "t*": "tdg"},
    **{"s": "s", "p": "s", "s*": "sdg", "p*": "sdg"},
}
_BEGIN = re.compile(r"BEGIN(?:\s+([^\s(]+)\s*\(([^()]*)\))?", re.IGNORECASE)


def read_qc(path: Path) -> Circuit:
    text, reader = read_text(path), _Reader()
    for line in re.finditer(r"(?m)^ *([^#\n]*[^#\s])", text):
        try:
            reader.read(line[1])
        except InputError as error:
            raise InputError(error.message, Span(str(path), text, *line.span(1)), error.hint) from None
    if not reader.is_finished:
        raise InputError(f"{path} has no whole circuit", hint="its gates stand between `BEGIN` and `END`")
    return reader.builder.circuit(path.name)


def _numbered(names: list[str]) -> dict[str, int]:
    if not names or len(set(names)) != len(names):
        raise InputError("expected the names of the wires, each once")
    return {name: place for place, name in enumerate(names)}


class _Reader:
    def __init__(self) -> None:
        self.builder = Builder()
        self.headers: set[str] = set()
        self.wires: dict[str, int] = {}
        self.defined: dict[str, tuple[int, list[Instruction]]] = {}
        self.block: tuple[str, dict[str, int], Builder] | None = None  # its name, if any, and its wires
        self.is_finished = False

    def read(self, line: str) -> None:
        keyword, *words = re.split(r"[\s,]+", line)
        if self.block is None:
            self.read_outside(line, keyword, words)
            return
        name, wires, builder = self.block
        if keyword.upper() != "END":
            builder.add(self.gate(keyword, words, wires))
        elif words not in ([], [name]):
            raise InputError("this `END` does not match its `BEGIN`")
        elif name:
            self.block, self.defined[name] = None, (len(wires), builder.instructions)
        else:
            self.block, self.is_finished = None, True

    def read_outside(self, line: str, keyword: str, words: list[str]) -> None:
        if keyword in (".v", ".i", ".o"):
            self.header(keyword, words)
            return
        begin = _BEGIN.fullmatch(line)
        if begin is None:
            raise InputError(f"`{keyword}` is not read here", hint="expected `.v`, `.i`, `.o` or `BEGIN`")
        if begin[1] in self.defined or (begin[1] or "").lower() in _BASES:
            raise InputError(f"the gate `{begin[1]}` is defined twice")
        if self.is_finished or not self.wires:
            raise InputError("a file has one circuit, after its `.v` line and its definitions")
        own = (begin[1], _numbered(begin[2].replace(",", " ").split()), Builder()) if begin[1] else None
        self.block = own or ("", self.wires, self.builder)

    def header(self, keyword: str, words: list[str]) -> None:
        if keyword in self.headers or (keyword != ".v" and not self.wires):
            raise InputError("`.v` comes first, and then `.i` and `.o`, each at most once")
        self.headers.add(keyword)
        if keyword == ".v":
            self.wires = _numbered(words)
            self.builder.add_qubits("q", len(words))
        listed = {_place(word, self.wires) for word in words}
        if keyword == ".i":
            self.builder.ancillas = tuple(qubit for qubit in range(len(self.wires)) if qubit not in listed)

    def gate(self, name: str, operands: list[str], wires: dict[str, int]) -> list[Instruction]:
        negated = [word not in wires and word.endswith("'") for word in operands]
        qubits = [
            _place(word[: len(word) - minus], wires) for word, minus in zip(operands, negated, strict=True)
        ]
        if len(set(qubits)) != len(qubits):
            raise InputError("this gate is given the same wire twice")
        count, body = self.defined.get(name) or (
            (2, [Instruction("swap", (), (0, 1))]) if name.lower() == "swap" else (0, [])
        )
        if count:
            if len(qubits) != count or any(negated):
                raise InputError(f"`{name}` takes {count} wires, none of them negated")
            return [each._replace(qubits=tuple(qubits[place] for place in each.qubits)) for each in body]
        if name.lower() not in _BASES:
            known = ["tof", "cnot", "swap", "X", "Y", "Z", "Zd", "H", "S", "S*", "T", "T*", *self.defined]
            raise InputError(f"the gate `{name}` is not defined", hint=choices(name, known, "the gates are"))
        if not qubits or negated[-1]:
            raise InputError(f"`{name}` needs a target, which cannot be negated")
        flips = [
            Instruction("x", (), (qubit,)) for qubit, minus in zip(qubits, negated, strict=True) if minus
        ]
        return [*flips, controlled(_BASES[name.lower()], (), *qubits), *flips]


def _place(name: str, wires: dict[str, int]) -> int:
    if name not in wires:
        raise InputError(f"`{name}` is not a wire", hint=choices(name, wires, "the wires are"))
    return wires[name]
