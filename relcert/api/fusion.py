"""Certified braid generators as NumPy and SymPy matrices, and F-symbols as plain tables."""

import json
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from relcert.certificates.storage import write_atomically
from relcert.display import reported_value
from relcert.errors import InputError, RejectedError, Undecided

from .checking import PathLike, verdict_on
from .specs import loads

Label = str | int | Sequence[int]


class BraidGenerators:
    """sigma_1, ..., sigma_(m-1) on a space of fusion trees, as the checker accepted them.

    Entries are <output|sigma|input>. The matrices are unitary if `unitary` is set.
    """

    def __init__(self, labels: Sequence[str], value: Any) -> None:
        from relcert.solvers.fusion.braids import Generators

        self._generators = Generators.from_json(value)
        self.basis: list[tuple[str, ...]] = [tuple(labels[a] for a in tree) for tree in value["basis"]]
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
    value = reported_value(verdict.question, verdict.value)
    layouts = {
        "F": "{} {} {} {} {} {} {} {}" if short else "{} {} {} {} 1 {} 1 1 {} 1 {} {}",
        "R": "{} {} {} {} {}" if short else "{} {} {} 1 1 {} {}",
    }
    triples = {key for a, b, c, _ in verdict.question["fusion"]["rules"] for key in ((a, b, c), (b, a, c))}
    tables = {"Nabc": [f"{a + 1} {b + 1} {c + 1} 1" for a, b, c in sorted(triples)]}
    for name, layout in layouts.items():
        tables[name] = [layout.format(*(a + 1 for a in key), x, y) for *key, x, y in value[name]]
    written = {Path(folder, f"{name}.txt"): rows for name, rows in tables.items() if rows}
    for file, rows in written.items():
        write_atomically(file, "".join(f"{row}\n" for row in rows).encode())
    return list(written)
