"""Fusion data in floating point, and in a unitary gauge where the certificate has one."""

import json
import re
from cmath import exp, pi
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import prod, sqrt

from relcert.algebra.presentations import Json
from relcert.certificates.checker import LimitExceeded, Limits
from relcert.certificates.checker.fusion.numbers import approximate
from relcert.certificates.checker.fusion.rings import Ring, Table
from relcert.certificates.checker.fusion.symbols import Symbols
from relcert.certificates.checker.fusion.values import duals
from relcert.certificates.checker.proof import Proof
from relcert.certificates.checker.words.cyclotomic import ONE, Field, Number

BITS = 128
MOST_DENSE_ENTRIES = 4096**2


class _Evaluator:
    """To relative precision, in decimals: a gauge may scale numbers far beyond the range of floats."""

    def __init__(self, order: int) -> None:
        self.field = Field(order)
        self.parts = cache(self._parts)

    def _parts(self, x: Number) -> list[Decimal]:
        bits = BITS
        try:
            while max(map(abs, parts := approximate(self.field, x, bits))) < 2**64 and any(x[1:]):
                bits *= 2
        except LimitExceeded as limit:
            raise OverflowError(limit) from None
        return [Decimal(n if abs(n) > 2 else 0) / 2**bits for n in parts]

    def __call__(self, x: Sequence[int], scale: Decimal = Decimal(1)) -> complex:
        return complex(*(float(part * scale) for part in self.parts(tuple(x))))

    def length(self, norm: Sequence[int]) -> Decimal:
        return self.parts(tuple(norm))[0].sqrt()


def _pair(x: complex) -> list[float]:
    return [x.real + 0.0, x.imag + 0.0]


def _labels(ring: Json) -> list[Json]:
    """Dynkin labels are lists."""
    dynkin = re.compile(r"\[(0|[1-9][0-9]{0,8})(,(0|[1-9][0-9]{0,8}))*\]")
    return [json.loads(name) if dynkin.fullmatch(name) else name for name in ring["labels"]]


def modular_data(question: Json, value: Json) -> Json:
    ring, evaluate = Ring(question["fusion"]), _Evaluator(value["field"])
    numbers = [evaluate(x) for x in value["numbers"]]
    dimensions = [numbers[k].real for k in value["d"]]
    total, twists = sum(d * d for d in dimensions), value["twists"]
    is_free = ring.multiplicity == 1
    traces = dict(zip((t for t in ring.triples() if t[0] == t[1]), value["R_traces"], strict=False))

    def r_symbol(a: int, b: int, c: int) -> complex:
        """For a != b it depends on the gauge, and this is the symmetric one."""
        h_a, h_b, h_c = (
            Fraction(twists[x] if ring.twists[x] is None else ring.data["twists"][x]) for x in (a, b, c)
        )
        return numbers[traces[a, a, c]] if a == b else exp(1j * pi * float((h_c - h_a - h_b) % 2))

    return {
        "labels": _labels(ring.data),
        "rank": ring.rank,
        "dual": duals(ring),
        "fusion": ring.data["rules"],
        "multiplicity_free": is_free,
        "dimensions": dimensions,
        "global_dimension": total,
        "twists": twists and list(map(str, twists)),
        "conformal_weights": None if None in ring.twists else list(map(str, ring.twists)),
        "modular": value["modular"],
        "S": twists and [[_pair(numbers[k] / sqrt(total)) for k in row] for row in value["S"]],
        "central_charge": None if value["central_charge"] is None else str(value["central_charge"]),
        "R": [[*t, *_pair(r_symbol(*t))] for t in ring.triples()] if traces and is_free else None,
        "R_traces": [[a, c, *_pair(numbers[k])] for (a, _, c), k in traces.items()],
    }


def f_symbols(question: Json, value: Json) -> Json:
    ring = Ring(question["fusion"])
    if not value["solvable"]:
        return {"labels": _labels(ring.data), **value}
    symbols = Symbols(Proof(question, Limits(memory=10**18, work=10**18)), ring, value)
    evaluate = _Evaluator(value["field"])
    lengths, written = (
        [evaluate.length(x) for x in symbols.norms or [ONE] * ring.total],
        symbols.trees.written,
    )

    def rows(table: Table) -> Json:
        """Each vertex is scaled to length 1."""
        scales = (
            prod(lengths[v] for v in key[len(key) // 2 :]) / prod(lengths[v] for v in key[: len(key) // 2])
            for key in table
        )
        return [
            [*written(key), *_pair(evaluate(x, Decimal(k)))]
            for (key, x), k in zip(table.items(), scales, strict=True)
        ]

    return {
        "labels": _labels(ring.data),
        "solvable": True,
        "braided": symbols.braided,
        "unitary": bool(symbols.norms),
        "field": value["field"],
        "dimensions": [evaluate(d).real for d in symbols.dimensions],
        "twists": list(map(str, symbols.twists)) or None,
        "F": rows(symbols.f),
        "R": rows(symbols.r),
    }


def _matrices(matrices: Json, order: int, norms: Json) -> Json:
    """Dense, or if that would be too large, as lists of [row, column, re, im]."""
    evaluate, size = _Evaluator(order), max(map(len, matrices), default=0)
    lengths = [evaluate.length(x) for x in norms or [ONE] * size]
    sparse = [
        [[i, j, *_pair(evaluate(x, lengths[i] / lengths[j]))] for i, row in enumerate(rows) for j, x in row]
        for rows in matrices
    ]
    if len(matrices) * size**2 > MOST_DENSE_ENTRIES:
        return {"matrices": None, "entries": sparse}
    dense = [[[[0.0, 0.0]] * size for _ in rows] for rows in matrices]
    for matrix, entries in zip(dense, sparse, strict=True):
        for i, j, *entry in entries:
            matrix[int(i)][int(j)] = entry
    return {"matrices": dense}


def braid_generators(question: Json, value: Json) -> Json:
    return {
        "dimension": value["dimension"],
        "labels": _labels(question["fusion"]),
        "basis": value["basis"],
        **({"copies": value["copies"]} if "copies" in value else {}),
        "unitary": value["norms"] is not None,
        "twists": list(map(str, value["twists"])),
        **_matrices(value["matrices"], value["field"], value["norms"]),
    }


def image(question: Json, value: Json) -> Json:
    return (_matrices([value], question["field"], None)["matrices"] or [None])[0]


def residuals(question: Json, value: Json) -> Json:
    bounds = {name: float(bound) for name, bound in value["bounds"].items()}
    floats = {key: float(value[key]) for key in ("bound", "unitarity")}
    return {"exact": False, "within": value["within"], **floats, "bounds": bounds}


VALUES = {query.__name__: query for query in (modular_data, f_symbols, braid_generators, image, residuals)}
