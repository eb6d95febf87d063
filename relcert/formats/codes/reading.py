"""Reading check matrices: Matrix Market, alist, NumPy's files, qLDPC Challenge's JSON and Pauli strings."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt
from pathlib import Path
from typing import Any

from relcert.errors import InputError, Span
from relcert.grammar.source import read_text

from .checks import CheckFile, Checks

SUFFIXES = (".mtx", ".mm", ".alist", ".npz", ".npy", ".json")


def read_checks(path: Path) -> CheckFile:
    suffix = path.suffix.lower()
    try:
        if suffix in (".npz", ".npy"):
            from .arrays import read_arrays

            return read_arrays(path)
        text = read_text(path, "%" if suffix == ".mtx" else "#")
        if text.lstrip().startswith(("{", "[")) or suffix == ".json":
            return _challenge(text, str(path))
        if is_pauli_strings(text):
            return CheckFile([_strings(text, str(path))])
        reader = _matrix_market if text.lstrip().startswith("%") or suffix == ".mtx" else _alist
        return CheckFile([reader(_Lines(text, str(path)))])
    except InputError as error:
        if error.span or str(path) in error.message:
            raise
        raise InputError(f"{path}: {error.message}", hint=error.hint) from None


class _Lines:
    """The lines of numbers in a file."""

    def __init__(self, text: str, file: str) -> None:
        self.text, self.span = text, Span(file, text, 0, 0)
        self._lines = re.finditer(r"(?m)^ *[^\s%#][^\n]*", text)

    def error(self, message: str, hint: str = "") -> InputError:
        return InputError(message, self.span, hint)

    def numbers(self, what: str, count: int | None = None) -> list[int]:
        line = next(self._lines, None)
        if line is None:
            raise self.error(f"the file ends after this line, without {what}")
        self.span = replace(self.span, start=line.start(), end=line.end())
        words = line.group().split()
        if not all(re.fullmatch(r"[+-]?[0-9]{1,18}(\.0*)?([eE][+-]?0+)?", word) for word in words):
            raise self.error(f"expected {what}, in whole numbers")
        if count not in (None, len(words)):
            raise self.error(f"expected {count} number(s) as {what}, found {len(words)}")
        return [int(re.split("[.eE]", word)[0]) for word in words]

    def finish(self) -> None:
        if line := next(self._lines, None):
            raise InputError(
                "this is more than the file's sizes announce", replace(self.span, start=line.start())
            )


def _matrix_market(lines: _Lines) -> Checks:
    """A complex entry a + bi is X^a Z^b, and a comment may give the field, as QDistRnd has it."""
    pattern = r"(?i)\s*%%MatrixMarket +matrix +(coordinate|array) +(pattern|[a-z-]*integer|real|complex) +"
    header = re.match(pattern + "(general|symmetric)", lines.text)
    if header is None:
        raise lines.error("expected a header such as `%%MatrixMarket matrix coordinate integer general`")
    layout, kind, symmetry = map(str.lower, header.groups())
    values = {"pattern": 0, "complex": 2}.get(kind, 1)
    height, width, *count = lines.numbers("the matrix's sizes", 3 if layout == "coordinate" else 2)

    def entries() -> Iterator[tuple[int, int, int]]:
        is_half = symmetry == "symmetric"
        places = ((i, j) for j in range(1, width + 1) for i in range(j if is_half else 1, height + 1))
        for place in (tuple[int, ...]() for _ in range(count[0])) if count else places:
            i, j, *powers = (*place, *lines.numbers("an entry", 2 + values - len(place)))
            if not (1 <= i <= height and 1 <= j <= width):
                raise lines.error(
                    f"this entry lies outside the {height} x {width} matrix", "they count from 1"
                )
            for row, column in {(i, j), (j, i)} if is_half else [(i, j)]:
                yield from ((row - 1, column - 1 + k * width, n) for k, n in enumerate(powers or [1]))

    checks = Checks.of_entries(height, width * max(values, 1), entries())
    lines.finish()
    return replace(checks, modulus=_ring(lines), has_both_halves=kind == "complex")


def _ring(lines: _Lines) -> int:
    if powers := re.search(r"(?m)^%.*\bFormat: *(PowerInt)", lines.text):
        span = replace(lines.span, start=powers.start(1))
        raise InputError("entries that stand for powers of a primitive element are not read", span)
    stated = re.search(r"(?im)^%+ *(?:Field|Ring) *: *(.*)", lines.text)
    if stated is None:
        return 0
    ring = re.match(r"(GF|Z)\(([0-9]{1,9})\)", stated[1])
    size = int(ring[2]) if ring else 0
    if (
        ring is None
        or size < 2
        or (ring[1] == "GF" and any(size % k == 0 for k in range(2, isqrt(size) + 1)))
    ):
        span = replace(lines.span, start=stated.start(1))
        raise InputError("qudits are over Z(d), or GF(p) for a prime p", span)
    return size


def _alist(lines: _Lines) -> Checks:
    """MacKay's format lists the ones by column and again by row. The two must agree."""
    width, height = lines.numbers("the numbers of columns and of rows", 2)
    lines.numbers("the greatest weights of a column and of a row", 2)
    weights = lines.numbers("the columns' weights", width), lines.numbers("the rows' weights", height)
    is_padded = re.search(r"(?m)^ *0( +0)* *$", lines.text[lines.span.end :])  # else an empty list is a blank
    ones: list[set[tuple[int, int]]] = []
    for counts, other in zip(weights, (height, width), strict=True):
        ones.append(set())
        for number, count in enumerate(counts):
            if count == 0 and not is_padded:
                continue
            listed = {place - 1 for place in lines.numbers("the places of the ones") if place}
            if len(listed) != count or not all(0 <= place < other for place in listed):
                raise lines.error(f"expected {count} different places from 1 to {other}")
            ones[-1] |= {(number, place) for place in listed}
    lines.finish()
    if ones[1] != {(row, column) for column, row in ones[0]}:
        raise InputError("the lists by column and by row are of different matrices")
    return Checks.of_entries(height, width, ((row, column, 1) for row, column in sorted(ones[1])))


def is_pauli_strings(text: str) -> bool:
    lines = [line for line in (line.partition("#")[0].strip() for line in text.split("\n")) if line]
    return bool(lines) and all(re.fullmatch("[+-]?[IXYZ_]+", line) for line in lines)


def _strings(text: str, file: str) -> Checks:
    rows, phases, qubits = [], [], 0
    for match in re.finditer(r"(?m)^ *([+-]?)([IXYZ_]+)", text):
        sign, letters = match.groups()
        qubits = qubits or len(letters)
        if len(letters) != qubits:
            span = Span(file, text, *match.span(2))
            raise InputError(f"expected {qubits} letters, one for each qubit, found {len(letters)}", span)
        rows.append([letter in "XY" for letter in letters] + [letter in "YZ" for letter in letters])
        phases.append((2 * (sign == "-") + letters.count("Y")) % 4)
    checks = Checks.of((map(int, row) for row in rows), 2 * qubits, 2)
    return replace(checks, phases=phases, has_both_halves=True)


def _challenge(text: str, file: str) -> CheckFile:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not JSON: {error.msg}", Span(file, text, error.pos, error.pos)) from None
    except (ValueError, RecursionError):
        raise InputError("this JSON is too long or too deep") from None
    checks = data.get("checks") if isinstance(data, dict) else None
    if not isinstance(checks, dict) or set(checks) != {"X", "Z"} or type(data.get("n")) is not int:
        raise InputError('expected an object with "n", and "checks" that has the keys "X" and "Z"')
    if str(data.get("code_type", "CSS")).upper() != "CSS":
        raise InputError(f"the code_type is {json.dumps(data['code_type'])}, and only CSS is read")
    if any(data.get(key, 2) != 2 for key in ("q", "qudit_dimension", "dimension")):
        raise InputError("this format is read only for qubits")
    parts = []
    for kind in "XZ":
        supports: list[Any] = checks[kind] if isinstance(checks[kind], list) else [None]
        for number, support in enumerate(supports, 1):
            is_listed = isinstance(support, list) and all(
                type(q) is int and 0 <= q < data["n"] for q in support
            )
            if not is_listed or len(set(support)) < len(support):
                raise InputError(
                    f"the {kind} check {number} is not a list of different qubits from 0 to n - 1"
                )
        entries = ((row, qubit, 1) for row, support in enumerate(supports) for qubit in support)
        parts.append(Checks.of_entries(len(supports), data["n"], entries))
    distance = data.get("distance")
    stated = {"k": data.get("k"), "d": distance.get("d") if isinstance(distance, dict) else distance}
    return CheckFile(
        parts,
        {key: value for key, value in stated.items() if type(value) is int},
        sorted(set(data) - {"n", "k", "distance", "checks", "code_type", "schema_version"}),
    )
