"""Circuit equivalence as it is reported and drawn."""

from collections.abc import Sequence
from html import escape

from relcert.algebra.presentations import Json
from relcert.certificates.checker.circuits.angles import Angle, spell
from relcert.certificates.checker.circuits.gates import CONTROLLED, Circuit

DRAWN_GATES = 300
ROW, CHARACTER, GAP = 40, 8, 10  # pixels


def _text(x: int, y: int, text: str, anchor: str = "middle") -> str:
    style = f'text-anchor="{anchor}" fill="currentColor" stroke="none"'
    return f'<text x="{x}" y="{y + 4}" {style}>{escape(text)}</text>'


def _line(x: int, y: int, to_x: int, to_y: int) -> str:
    return f'<path d="M{x} {y}L{to_x} {to_y}"/>'


def _labels(gate: str, angles: Sequence[Angle], count: int) -> list[str]:
    """What to draw on each of a gate's qubits."""
    arguments = f"({','.join(map(spell, angles))})".replace("*", "").replace("pi", "π")
    if gate in ("swap", "cswap"):
        return ["•", "×", "×"][-count:]
    if gate not in CONTROLLED:
        return [f"{gate}{arguments if angles else ''}:{place}" for place in range(count)]
    block = CONTROLLED[gate][1]
    name = block.removeprefix("phased_").upper().replace("DG", "†") + (arguments if angles else "")
    return ["•"] * (count - 1) + [{"x": "⊕", "z": "•"}.get(block, name) if count > 1 else name]


def _symbol(label: str, x: int, y: int) -> tuple[str, int]:
    """Its picture, and how far to either side it hides the wires."""
    if label == "•":
        return f'<circle cx="{x}" cy="{y}" r="4" fill="currentColor"/>', 0
    if label == "⊕":
        return f'<circle cx="{x}" cy="{y}" r="10"/>' + _line(x, y - 10, x, y + 10), 0
    if label == "×":
        return _line(x - 6, y - 6, x + 6, y + 6) + _line(x - 6, y + 6, x + 6, y - 6), 0
    half = _half_width(label)
    return f'<rect x="{x - half}" y="{y - 12}" width="{2 * half}" height="24"/>' + _text(x, y, label), half


def _half_width(label: str) -> int:
    return CHARACTER * len(label) // 2 + 8


def circuit_svg(wires: Sequence[str], gates: Sequence[tuple[Sequence[str], Sequence[int]]]) -> str:
    """Each gate is a label for each of its qubits, and those qubits. "•", "⊕" and "×" are drawn as symbols.

    Time runs to the right, and each gate stands as far left as those before it allow.
    """
    margin = CHARACTER * max(map(len, wires)) + GAP
    heights = [ROW * qubit + ROW // 2 for qubit in range(len(wires))]
    free, drawn_to = [margin] * len(wires), [margin] * len(wires)
    parts = [_text(margin - 4, y, wire, "end") for wire, y in zip(wires, heights, strict=True)]
    for labels, qubits in gates:
        span = range(min(qubits), max(qubits) + 1)
        half = max(map(_half_width, labels))
        x, last = max(free[qubit] for qubit in span) + GAP + half, None
        free[span.start : span.stop] = [x + half] * len(span)
        for qubit, label in sorted(zip(qubits, labels, strict=True)):
            y = heights[qubit]
            picture, hidden = _symbol(label, x, y)
            edge = 12 if hidden else 0
            parts += [_line(drawn_to[qubit], y, x - hidden, y), picture]
            parts += [] if last is None else [_line(x, last, x, y - edge)]
            drawn_to[qubit], last = x + hidden, y + edge
    width, height = max(free) + GAP, ROW * len(wires)
    parts += [_line(x, y, width, y) for x, y in zip(drawn_to, heights, strict=True)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" fill="none" stroke="currentColor" font-family="monospace" '
        f'font-size="13">{"".join(parts)}</svg>'
    )


def _drawings(question: Json, value: Json) -> list[tuple[str, str]]:
    captioned = []
    for circuit in map(Circuit, (question["first"], question["second"])):
        count, drawn = len(circuit.gates), circuit.gates[:DRAWN_GATES]
        cut = f", the first {DRAWN_GATES} of {count} gates" if count > DRAWN_GATES else ""
        gates = [(_labels(gate, angles, len(qubits)), qubits) for gate, angles, qubits in drawn if qubits]
        gates += [([f"M:{bit}"], (qubit,)) for qubit, bit in sorted(circuit.measured) if not cut]
        captioned.append((circuit.name + cut, circuit_svg(circuit.wires, gates)))
    return captioned


VALUES = {"equivalent": lambda question, value: value["equivalent"]}
DRAWINGS = {"equivalent": _drawings}
