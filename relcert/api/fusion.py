"""Certified braid generators as NumPy and SymPy matrices, and F-symbols as plain tables."""

import json
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from relcert.certificates.checker.fusion.rings import Ring
from relcert.certificates.storage import write_atomically
from relcert.display import reported_value
from relcert.errors import InputError, RejectedError, Undecided

from .checking import PathLike, verdict_on
from .specs import loads

Label = str | int | Sequence[int]

# Where a table's columns are in a reported key, which has the labels first and then any copies.
_LONG_COLUMNS = {"F": (0, 1, 2, 3, 6, 4, 7, 8, 5, 9), "R": (0, 1, 2, 3, 4)}
_SHORT_COLUMNS = {"F": (0, 1, 2, 3, 4, 5), "R": (0, 1, 2)}


class BraidGenerators:
    """sigma_1, ..., sigma_(m-1) on a space of fusion trees, as the checker accepted them.

    Entries are <output|sigma|input>. The matrices are unitary if `unitary` is set.
    """

    def __init__(self, labels: Sequence[str], value: Any) -> None:
        from relcert.solvers.fusion.braids import Generators

        self._generators = Generators.from_json(value)
        self.basis: list[tuple[str, ...]] = [tuple(labels[a] for a in tree) for tree in value["basis"]]
        # With multiplicities, basis vectors with the same labels differ in which copy, from 0, a vertex is.
        self.copies: list[list[int]] | None = value.get("copies")
        self.dimension = len(self.basis)
        self.unitary = value["norms"] is not None

    def numpy(self) -> list[Any]:
        return self._generators.arrays()

    def sympy(self) -> list[Any]:
        """Exact, in roots of unity and square roots of sums of cosines."""
        import sympy

        generators = self._generators.normalised()

        def number(x: Any, wave: Any = lambda angle: sympy.exp(sympy.I * angle)) -> Any:
            denominator, *coefficients = x.to_json()
            terms = (c * wave(2 * sympy.pi * k / x.order) for k, c in enumerate(coefficients) if c)
            return sympy.Add(*terms) / denominator

        def entry(i: int, j: int, x: Any) -> Any:
            norms = generators.norms
            return number(x) * sympy.sqrt(number(norms[i] / norms[j], sympy.cos) if norms else 1)

        matrices = [sympy.zeros(self.dimension) for _ in generators.matrices]
        for matrix, exact in zip(matrices, generators.matrices, strict=True):
            for i, row in enumerate(exact.rows):
                for j, x in row.items():
                    matrix[i, j] = entry(i, j, x)
        return matrices


def braid_generators(fusion: str, anyon: Label, charge: Label, strands: int) -> BraidGenerators:
    """Proves and checks the generators on Hom(anyon^strands, charge).

    `fusion` is `.rel` text: a ring of the library "anyons", a call of `quantum_group`, or a declaration.
    A label is its name, or its Dynkin labels.
    """
    declared = re.findall(r"(?m)^\s*fusion\s+(\w+)", fusion)
    preamble, ring = (fusion, declared[-1]) if declared else ("", fusion)
    a, b = (label if isinstance(label, str | int) else list(map(int, label)) for label in (anyon, charge))
    spec = loads(f'use "anyons"\n{preamble}\ncompute sigma: braid_generators({ring}, {a}, {b}, {strands})')
    with tempfile.TemporaryDirectory() as folder:
        result = spec.prove(folder, claims=["sigma"])[-1]
        if result.certificate is None:
            raise (Undecided if result.status == "unknown" else RejectedError)(result.reason)
        with result.certificate.open(encoding="utf-8") as file:
            header = json.loads(file.readline())
    return BraidGenerators(header["question"]["fusion"]["labels"], header["value"])


def write_tables(certificate: PathLike, folder: PathLike, *, short: bool = False) -> list[Path]:
    """Checks a certificate of `f_symbols`, and writes Nabc.txt, F.txt and R.txt. Labels count from 1.

    Short rows leave out the indices that count within a multiplicity.
    """
    verdict = verdict_on(certificate)
    if verdict.question["query"] != "f_symbols" or not verdict.value["solvable"]:
        raise InputError(f"{certificate} holds no solution of f_symbols")
    value, ring = reported_value(verdict.question, verdict.value), Ring(verdict.question["fusion"])
    if short and ring.multiplicity > 1:
        raise InputError("short rows cannot say which copy a vertex is, and these rules have multiplicities")
    tables = {"Nabc": [f"{a + 1} {b + 1} {c + 1} {ring.products[a][b][c]}" for a, b, c in ring.triples()]}
    for name, columns in (_SHORT_COLUMNS if short else _LONG_COLUMNS).items():
        entries = (((*key, 0, 0, 0, 0), x, y) for *key, x, y in value[name])
        tables[name] = [" ".join(map(str, [*(key[i] + 1 for i in columns), x, y])) for key, x, y in entries]
    written = {Path(folder, f"{name}.txt"): rows for name, rows in tables.items() if rows}
    for file, rows in written.items():
        write_atomically(file, "".join(f"{row}\n" for row in rows).encode())
    return list(written)
