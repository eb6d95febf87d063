"""Writing a code on a torus, or a finite one: as `.rel` text, Pauli strings or check matrices."""

import io
import json
from collections.abc import Sequence
from typing import Any

from relcert.algebra.codes import Code, Row, Torus, is_css
from relcert.errors import InputError

from .checks import Checks, assembled

LONGEST_STRING = 60  # qubits; a longer operator is written in `.rel` by its factors
MOST_ENTRIES = 400_000_000


def on_torus(code: Code, vectors: Sequence[Sequence[int]]) -> Code:
    """The same code, as a finite one. Stabilizers from a lattice get the sign +."""
    torus = Torus(vectors)
    if 2 * code.qudits * len(code.stabilizers) * torus.cells**2 > MOST_ENTRIES:
        raise InputError(f"a torus of {torus.cells:,} cells is too large to write out")
    return Code.finite(code.name, code.modulus, code.qudits * torus.cells, torus.rows(code), code.phases)


def _letters(code: Code, row: Row) -> dict[int, str]:
    qubits = sorted({column % code.qudits for column in row})
    return {qubit: " ZXY"[2 * (qubit in row) + (qubit + code.qudits in row)] for qubit in qubits}


def _signed_strings(code: Code) -> list[tuple[str, dict[int, str]]]:
    spelt = [_letters(code, row) for row in _rows(code)]
    turns = (
        (phase - [*letters.values()].count("Y")) % 4
        for phase, letters in zip(code.phases or (), spelt, strict=True)
    )
    return [(("+", "+i", "-", "-i")[turn], letters) for turn, letters in zip(turns, spelt, strict=True)]


def _rows(code: Code) -> list[Row]:
    return Torus([]).rows(code)


def rel_text(code: Code) -> str:
    n, stabilizers = code.qudits, []
    if code.modulus == 2:
        for sign, letters in _signed_strings(code):
            factors = " ".join(f"{letter}[{qubit}]" for qubit, letter in letters.items())
            whole = (
                "".join(letters.get(qubit, "I") for qubit in range(n))
                if n <= LONGEST_STRING or not factors
                else ""
            )
            stabilizers.append(sign.strip("+") + (whole or factors))
    else:
        for phase, row in zip(code.phases or (), _rows(code), strict=True):
            powers = [
                f"{'XZ'[column // n]}[{column % n}]" + f"^{power}" * (power > 1)
                for column, power in row.items()
            ]
            stabilizers.append(
                f"zeta({2 * code.modulus})^{phase} " * bool(phase) + (" ".join(powers) or "I" * n)
            )
    lines = "".join(f"  stabilizer {stabilizer}\n" for stabilizer in stabilizers)
    return f"code {code.name} over {code.modulus} {{\n  qudits {n}\n{lines}}}"


def code_from_python(name: str, stabilizers: Any, hx: Any, hz: Any, modulus: int | None) -> str:
    if (hx is None) != (hz is None) or (hx is None) == (stabilizers is None):
        raise InputError("a code is given by its stabilizers, or else by both hx and hz")
    listed = stabilizers if isinstance(stabilizers, list | tuple) else ()
    if listed and not isinstance(listed[0], list | tuple) and not hasattr(listed[0], "tolist"):
        lines = "".join(f"  stabilizer {text}\n" for text in listed)  # Stim's PauliString prints as one
        return f"code {name} over {modulus or 2} {{\n{lines}}}"
    matrices = [stabilizers] if hx is None else [hx, hz]
    return rel_text(assembled(name, list(map(Checks.of_array, matrices)), modulus or 0))


def written(code: Code, to: str, part: str | None) -> bytes:
    """`part` picks the X or the Z checks of a CSS code. Without it, a single matrix is [X | Z]."""
    n, rows = code.qudits, _rows(code)
    if part not in (None, "x", "z") or (part and to in ("stim", "json")):
        raise InputError("the part is x or z, and is for the formats mtx, alist and npz")
    if code.modulus != 2 and to in ("stim", "alist", "json"):
        raise InputError(
            f"{to} is for qubits, and {code.name} is over Z_{code.modulus}", hint="write mtx or npz"
        )
    if to == "stim":
        strings = (
            sign + "".join(letters.get(q, "_") for q in range(n)) for sign, letters in _signed_strings(code)
        )
        return "".join(f"{string}\n" for string in strings).encode()
    if code.phases != Code.finite(code.name, code.modulus, n, rows).phases:
        raise InputError(f"{code.name} has signs, which a check matrix would lose", hint="write stim")
    parts = {"h": Checks(rows, 2 * n)}
    if part or to == "json" or (to == "npz" and is_css(rows, n)):
        if not is_css(rows, n):
            raise InputError(f"{code.name} is not a CSS code: a stabilizer has both X and Z")
        parts = {
            f"h{kind}": Checks(
                [{c % n: e for c, e in row.items()} for row in rows if row and min(row) // n == side], n
            )
            for side, kind in enumerate("xz")
            if part in (None, kind)
        }
    if to == "npz":
        return _archive(parts)
    if to == "json":
        supports = {kind[1].upper(): list(map(list, checks.rows)) for kind, checks in parts.items()}
        return (
            json.dumps({"name": code.name, "code_type": "CSS", "n": n, "checks": supports}) + "\n"
        ).encode()
    (checks,) = parts.values()
    lines = _alist(checks) if to == "alist" else _matrix_market(checks, code.modulus)
    return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()


def _matrix_market(checks: Checks, modulus: int) -> list[Sequence[Any]]:
    entries = [(i, j + 1, entry) for i, row in enumerate(checks.rows, 1) for j, entry in row.items()]
    header = ["%%MatrixMarket matrix coordinate integer general"], [f"% Ring: Z({modulus})"]
    return [*header, (len(checks.rows), checks.width, len(entries)), *entries]


def _alist(checks: Checks) -> list[Sequence[Any]]:
    by_row = [[column + 1 for column in row] for row in checks.rows]
    by_column: list[list[int]] = [[] for _ in range(checks.width)]
    for number, row in enumerate(checks.rows, 1):
        for column in row:
            by_column[column].append(number)
    weights = [list(map(len, lists)) for lists in (by_column, by_row)]
    widest = [max([1, *counts]) for counts in weights]
    padded = (
        places + [0] * (most - len(places))
        for lists, most in zip((by_column, by_row), widest, strict=True)
        for places in lists
    )
    return [(checks.width, len(by_row)), widest, *weights, *padded]


def _archive(parts: dict[str, Checks]) -> bytes:
    import numpy as np

    arrays, file = dict[str, Any](), io.BytesIO()
    for name, checks in parts.items():
        arrays[name] = np.zeros((len(checks.rows), checks.width), np.int32)
        for dense, row in zip(arrays[name], checks.rows, strict=True):
            dense[list(row)] = list(row.values())
    np.savez_compressed(file, **arrays)
    return file.getvalue()
