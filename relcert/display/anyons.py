"""Fusion data laid out exactly: dimensions, twists, the S-matrix, F- and R-symbols, and braid matrices."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import prod

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.presentations import Json
from relcert.certificates.checker import Limits
from relcert.certificates.checker.fusion.rings import Key, Ring
from relcert.certificates.checker.fusion.symbols import Symbols
from relcert.certificates.checker.proof import Proof

from . import reported_value
from .blocks import Block, Equation, Table, say
from .formulas import ONE, Formula, fence, joined, matrix, name, row, text, times, word
from .matrices import dense
from .numbers import root_of_unity, simplest


def _label(ring: Json, number: int) -> Formula:
    title = ring["labels"][number]
    return name(title) if title[:1].isalpha() else text(title)


def _labels(ring: Json, numbers: Key, opening: str = "[", closing: str = "]") -> Formula:
    return fence(opening, joined(",", (_label(ring, number) for number in numbers)), closing)


def _modular_data(question: Json, value: Json) -> Json:
    order, numbers = value["field"], value["numbers"]
    total = sum((Cyclotomic.from_json(order, numbers[k]) ** 2 for k in value["d"]), Cyclotomic.of(0))
    scale = total.inverse()
    entry = cache(lambda k: simplest(order, numbers[k], scale))
    return {
        "labels": question["fusion"]["labels"],
        "dimensions": [simplest(order, numbers[k]) for k in value["d"]],
        "global_dimension": simplest(total.order, total.to_json()),
        "twists": value["twists"] and [times(Fraction(h)) for h in value["twists"]],
        "S": value["twists"] and matrix(map(entry, entries) for entries in value["S"]),
        "modular": value["modular"],
        "central_charge": None
        if value["central_charge"] is None
        else times(Fraction(value["central_charge"])),
    }


def _anyons(ring: Json, dimensions: list[Formula], twists: Json) -> Table:
    columns = [[_label(ring, k) for k in range(len(dimensions))], dimensions]
    if twists:
        columns += [[times(Fraction(h)) for h in twists], [root_of_unity(Fraction(h)) for h in twists]]
    return Table(("anyon", "dimension", "spin", "twist")[: len(columns)], list(zip(*columns, strict=True)))


def _show_modular_data(question: Json, value: Json) -> Iterator[Block]:
    data = _modular_data(question, value)
    yield _anyons(question["fusion"], data["dimensions"], value["twists"])
    if data["S"]:
        yield Equation(name("S"), data["S"])


class _Solution:
    """Its symbols, with each vertex scaled to length 1 if the solution is unitary."""

    def __init__(self, question: Json, value: Json) -> None:
        unmetered = Proof(question, Limits(memory=10**18, work=10**18))
        self.symbols, self.order = Symbols(unmetered, Ring(question["fusion"]), value), value["field"]
        self.written = self.symbols.trees.written
        self._norms = [Cyclotomic.from_json(self.order, list(norm)) for norm in self.symbols.norms]
        self._inverse = cache(lambda vertex: self._norms[vertex].inverse())
        self.dimensions = [simplest(self.order, d) for d in self.symbols.dimensions]

    def entry(self, key: Key, number: tuple[int, ...]) -> Formula:
        if not self._norms:
            return simplest(self.order, number)
        old, new = key[: len(key) // 2], key[len(key) // 2 :]
        scale = prod([*(self._norms[v] for v in new), *map(self._inverse, old)], start=Cyclotomic.of(1))
        return simplest(self.order, number, scale)

    def matrices(self, table: dict[Key, tuple[int, ...]], outer: int) -> Iterator[tuple[Key, Formula]]:
        """By their outer labels, leaving out those in which the unit takes part."""
        keys = sorted(
            (key for key in table if all(self.written(key)[: outer - 1])),
            key=lambda k: (self.written(k)[:outer], k),
        )
        for labels, block in groupby(keys, lambda key: self.written(key)[:outer]):
            rows = groupby(block, lambda key: key[: len(key) // 2])
            entries = [[self.entry(key, table[key]) for key in keys_of_row] for _, keys_of_row in rows]
            yield labels, matrix(entries) if len(entries) > 1 else entries[0][0]


def _f_symbols(question: Json, value: Json) -> Json:
    if not value["solvable"]:
        return value
    solution = _Solution(question, value)
    tables = {"F": solution.symbols.f, "R": solution.symbols.r}
    return {
        **reported_value(question, value),
        "dimensions": solution.dimensions,
        **{
            k: {solution.written(key): solution.entry(key, x) for key, x in table.items()}
            for k, table in tables.items()
        },
    }


def _show_f_symbols(question: Json, value: Json) -> Iterator[Block]:
    if not value["solvable"]:
        return
    solution, ring = _Solution(question, value), question["fusion"]
    yield _anyons(ring, solution.dimensions, solution.symbols.twists)
    gauge = "a unitary gauge" if solution.symbols.norms else "the gauge found"
    yield say(
        "the symbols other than 1, in {}; F[a, b, c, d] has its rows from a b, and its columns from b c",
        gauge,
    )
    for letter, table, outer in (("R", solution.symbols.r, 3), ("F", solution.symbols.f, 4)):
        for labels, symbol in solution.matrices(table, outer):
            if symbol != ONE:
                yield Equation(row(name(letter), _labels(ring, labels)), symbol)


def _braid_matrices(value: Json) -> Iterator[Formula]:
    return (dense(value["field"], rows, value["norms"]) for rows in value["matrices"])


def _show_braid_generators(question: Json, value: Json) -> Iterator[Block]:
    if value["dimension"] > 1:
        trees = (_labels(question["fusion"], tree, "(", ")") for tree in value["basis"])
        yield say("on the fusion trees with the inner labels {}", joined(",", trees))
    if value["dimension"]:
        yield from (Equation(name(f"sigma{k}"), each) for k, each in enumerate(_braid_matrices(value), 1))


def _show_weave(question: Json, value: Json) -> Iterator[Block]:
    crossings = word([(f"sigma{abs(i)}", 1 if i > 0 else -1) for i in value["word"]])
    yield Equation(text("braid"), crossings)
    yield say("at a distance of at most {}", f"{float(Fraction(value['bounds'][1])) * 1.005:.2e}")


ANSWERS = {
    "modular_data": _show_modular_data,
    "f_symbols": _show_f_symbols,
    "braid_generators": _show_braid_generators,
    "weave": _show_weave,
}

EXACT = {
    "modular_data": _modular_data,
    "f_symbols": _f_symbols,
    "braid_generators": lambda question, value: {
        **{key: value[key] for key in ("dimension", "basis", "twists")},
        "matrices": list(_braid_matrices(value)),
    },
}
