"""Layouts, from a JSON file or a mapping: {"initial": [...], "final": [...]}, as Qiskit gives them."""

import json
from collections.abc import Mapping
from numbers import Integral
from pathlib import Path
from typing import Any

from relcert.algebra.circuits.circuits import LARGEST_QUBITS, Layout
from relcert.errors import InputError, Span
from relcert.grammar.source import read_text

_FORM = 'a layout is {"initial": [...], "final": [...]}, where entry k is the qubit that holds qubit k'


def read_layout(path: Path) -> Layout:
    def distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) != len(pairs):
            raise InputError(f"{path} repeats a key", hint=_FORM)
        return dict(pairs)

    text = read_text(path)
    try:
        return layout_of(json.loads(text, object_pairs_hook=distinct_keys), str(path))
    except json.JSONDecodeError as error:
        raise InputError(
            f"this is not JSON: {error.msg}", Span(str(path), text, error.pos, error.pos), _FORM
        ) from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} is not a layout", hint=_FORM) from None


def layout_of(data: Any, source: str = "the layout") -> Layout:
    """Without "initial" each qubit starts on its own number, and without "final" it ends where it started."""
    if not isinstance(data, Mapping) or not data or not set(data) <= {"initial", "final"}:
        raise InputError(f"{source} must have the keys `initial` and `final`, and no others", hint=_FORM)
    places = {key: _places(entries, f"`{key}` in {source}") for key, entries in data.items()}
    initial = places["initial"] if "initial" in places else tuple(range(len(places["final"])))
    return Layout(initial, places.get("final", initial))


def layout_on(circuit: Any) -> Layout | None:
    """The one that Qiskit's transpiler left on a circuit, if any."""
    if (layout := getattr(circuit, "layout", None)) is None:
        return None
    return layout_of({"initial": layout.initial_index_layout(), "final": layout.final_index_layout()})


def _places(entries: Any, what: str) -> tuple[int, ...]:
    entries = entries.tolist() if hasattr(entries, "tolist") else entries
    if not isinstance(entries, list | tuple | range) or not all(
        isinstance(entry, Integral) and not isinstance(entry, bool) and 0 <= int(entry) < LARGEST_QUBITS
        for entry in entries
    ):
        raise InputError(f"{what} must be a list of qubits, numbered from 0", hint=_FORM)
    if len(set(entries)) != len(entries):
        raise InputError(f"{what} repeats a qubit")
    return tuple(map(int, entries))
