"""From two circuits and a user's options to the question that a certificate answers."""

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from relcert.algebra.circuits.circuits import Circuit, Comparison, Layout
from relcert.errors import InputError
from relcert.grammar.diagnostics import choices
from relcert.grammar.vocabulary import Subject

SMALLEST_TOLERANCE = Fraction(1, 10**300)


def read_tolerance(given: float | str | Fraction) -> Fraction:
    """A float counts as the decimal that it prints as."""
    text = str(given).strip()
    try:
        tolerance = None if re.search("[eE][-+]?[0-9_]{4}", text) else Fraction(text)
    except (ValueError, ZeroDivisionError):
        tolerance = None
    if tolerance is None or tolerance < SMALLEST_TOLERANCE:
        hint = "for exact equality, give none" if tolerance == 0 else ""
        raise InputError(
            f"the tolerance must be a positive number, such as 1e-6, and not {text[:40]}", hint=hint
        )
    return tolerance


def _widened(circuit: Circuit, width: int) -> Circuit:
    """With further qubits, which it leaves alone."""
    if width <= circuit.width:
        return circuit
    if circuit.is_on_device:
        return replace(circuit, registers=(("q", width),))
    name = "spare"
    while name in dict(circuit.registers):
        name += "_"
    return replace(circuit, registers=(*circuit.registers, (name, width - circuit.width)))


def _named_qubits(circuits: tuple[Circuit, Circuit], ancilla: int | str) -> tuple[int, list[int]]:
    """The circuit that has these qubits, the first if it can be, and their numbers in it."""
    text = str(ancilla).strip()
    for side, circuit in enumerate(circuits):
        found = [q for q, wire in enumerate(circuit.wires) if text in (str(q), wire, wire.rpartition("[")[0])]
        if found:
            return side, found
    hint = choices(
        text, dict(circuits[0].registers + circuits[1].registers), "give a number, a qubit or one of"
    )
    raise InputError(f"the ancilla `{text}` is no qubit or register of either circuit", hint=hint)


def _fitted(layout: Layout, first: Circuit, second: Circuit) -> Layout:
    """Qiskit's lists may go on to place the device's spare qubits, which are all alike."""
    if first.width > second.width:
        message = (
            f"{first.name} has {first.width} qubits, which do not fit on the {second.width} of {second.name}"
        )
        raise InputError(message, hint="with a layout, the compiled circuit comes second")
    for key, places in layout._asdict().items():
        if len(places) < first.width:
            raise InputError(
                f"the layout's `{key}` places {len(places)} qubits, and {first.name} has {first.width}"
            )
        if max(places) >= second.width:
            raise InputError(
                f"the layout's `{key}` has the qubit {max(places)}, and {second.name} has {second.width}"
            )
    return Layout(layout.initial[: first.width], layout.final[: first.width])


def question_of(
    first: Circuit,
    second: Circuit,
    up_to_phase: bool = False,
    layout: Layout | None = None,
    ancillas: Iterable[int | str] = (),
    tolerance: Fraction | None = None,
) -> Comparison:
    """A qubit starts in 0 if the options or a file say so. Only such may be missing from one circuit."""
    if second.is_on_device:
        second = _widened(
            second, max([first.width - 1, *(layout.initial + layout.final if layout else ())]) + 1
        )
    if first.is_on_device and layout is None:
        first = _widened(first, second.width)
    clean = [set(first.ancillas), set(second.ancillas)]
    for ancilla in ancillas:
        side, qubits = _named_qubits((first, second), ancilla)
        clean[side].update(qubits)
    if layout is None:
        chosen, (narrow, wide) = clean[0] | clean[1], sorted((first.width, second.width))
        if not chosen.issuperset(range(narrow, wide)):
            raise InputError(
                f"the circuits differ in their number of qubits: {first.name} has {first.width} "
                f"and {second.name} has {second.width}",
                hint="pass --layout for a larger device, or --ancillas for further qubits that start in 0",
            )
        first, second = _widened(first, wide), _widened(second, wide)
    else:
        layout = _fitted(layout, first, second)
        chosen = clean[0] | {qubit for qubit, place in enumerate(layout.initial) if place in clean[1]}
    return Comparison(
        first, second, up_to_phase or tolerance is not None, layout, tuple(sorted(chosen)), tolerance
    )


def subject_of(comparison: Comparison) -> Subject:
    """What a plain comparison lacks is left out."""
    optional = {
        "layout": comparison.layout,
        "ancillas": comparison.ancillas,
        "tolerance": comparison.tolerance and comparison.tolerance.as_integer_ratio(),
        "constants": {unit: value.as_integer_ratio() for unit, value in comparison.constants.items()},
    }
    plain = {"first": comparison.first, "second": comparison.second, "up_to_phase": comparison.up_to_phase}
    return plain | {key: entry for key, entry in optional.items() if entry}
