"""Matrices as formulas, and the answers that are matrices."""

from collections.abc import Callable, Iterator
from typing import Any

from relcert.algebra.presentations import Json
from relcert.certificates.checker.words.theory import Theory

from .blocks import Block, Equation, say
from .formulas import ZERO, Formula, call, matrix, name, text
from .words import jones_polynomial, word_of


def dense(order: int, rows: Json, norms: Json = None) -> Formula:
    """A square matrix from its rows of [column, number]; given norms, in the basis of unit vectors."""
    from relcert.algebra.cyclotomic import Cyclotomic

    from .numbers import simplest

    squares = [Cyclotomic.from_json(order, list(norm)) for norm in norms or ()]
    inverses = [square.inverse() for square in squares]
    spelt = (
        {j: simplest(order, x, squares[i] * inverses[j] if norms else None) for j, x in entries}
        for i, entries in enumerate(rows)
    )
    return matrix([entries.get(j, ZERO) for j in range(len(rows))] for entries in spelt)


def _image(question: Json, value: Json) -> Iterator[Block]:
    model, word = question["model"], question["word"]
    spelt = word_of(Theory(model["presentation"]), word) if len(word) <= 4 else text("the word")
    yield Equation(call(name(model["name"]), spelt), dense(question["field"], value))


def _integer_matrices(**titles: str) -> Callable[[Json, Json], Iterator[Block]]:
    def blocks(question: Json, value: Json) -> Iterator[Block]:
        yield from (Equation(text(title), matrix(value[key])) for key, title in titles.items() if value[key])

    return blocks


def _smith(question: Json, value: Json) -> Iterator[Block]:
    yield say("that diagonal is of P {} Q, where", name(question["matrix"]["name"]))
    yield from _integer_matrices(left="P", right="Q")(question, value)


def _with_matrices(question: Json, value: Json) -> Json:
    keys = ("rows", "transform", "relations", "left", "right")
    return {key: matrix(entry) if key in keys else entry for key, entry in value.items()}


ANSWERS = {
    "image": _image,
    "howell": _integer_matrices(rows="form", relations="relations"),
    "hermite": _integer_matrices(rows="form", relations="relations"),
    "kernel": _integer_matrices(rows="kernel"),
    "smith": _smith,
}

EXACT: dict[str, Callable[[Json, Json], Any]] = {
    "image": lambda question, value: dense(question["field"], value),
    "jones": jones_polynomial,
    **dict.fromkeys(("howell", "hermite", "kernel", "smith"), _with_matrices),
}
