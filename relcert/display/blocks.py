"""What is shown, block by block: sentences, formulas and tables. Each becomes text, HTML or LaTeX."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from .formulas import Formula, plain, row
from .typesetting import latex, latex_text, mathml

WIDTH = 110
WIDEST_COLUMN = 70  # to which the others of a table are padded
WIDEST_MATRIX = 160  # characters; the long entries of a wider one are named, and listed below it

Cell = str | Formula


class Sentence(NamedTuple):
    parts: tuple[Cell, ...]


class Equation(NamedTuple):
    left: Formula
    right: Formula


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


class Chain(NamedTuple):
    """The first formula equals each of the others, for the reason beside it."""

    first: Formula
    links: Sequence[tuple[Formula, Sentence]]


Block = Sentence | Equation | Table | Chain


def say(template: str, *values: Cell | int) -> Sentence:
    """Each `{}` stands for a value."""
    first, *pieces = template.split("{}")
    filled = (f"{value:,}" if isinstance(value, int) else value for value in values)
    return Sentence((first, *(part for pair in zip(filled, pieces, strict=True) for part in pair)))


def as_sentence(line: str) -> Sentence:
    """One of the checker's lines. A name at its start keeps its case."""
    return say(
        "{}.", line[0].upper() + line[1:] if line.split()[0] in ("the", "in", "on", "a", "for") else line
    )


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _text(*cells: Cell) -> str:
    return "".join(cell if isinstance(cell, str) else plain(cell) for cell in cells)


def _aligned(rows: Sequence[Sequence[str]], is_right: bool = False) -> list[str]:
    widths = [min(WIDEST_COLUMN, max(map(len, column))) for column in zip(*rows, strict=True)]
    pad = str.rjust if is_right else str.ljust
    return ["  ".join(map(pad, cells, widths)) for cells in rows]


def _matrix_lines(label: str, matrix: Formula) -> list[str]:
    cells, short = [[plain(entry) for entry in entries] for entries in matrix.parts], dict[str, str]()
    if max(map(len, _aligned(cells))) > WIDEST_MATRIX:
        for entry in (entry.removeprefix("-") for entries in cells for entry in entries if len(entry) > 6):
            short.setdefault(entry, f"x{len(short) + 1}")
        cells = [
            ["-" * (x[0] == "-") + short.get(x.removeprefix("-"), x.removeprefix("-")) for x in line]
            for line in cells
        ]
    lines = [
        f"{'' if k else label + ' =':{len(label) + 2}} [ {line} ]"
        for k, line in enumerate(_aligned(cells, True))
    ]
    return lines + [f"  {symbol} = {entry}" for entry, symbol in short.items()]


def as_text(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Sentence):
            yield from textwrap.wrap(
                _text(*block.parts), WIDTH, break_long_words=False, break_on_hyphens=False
            )
        elif isinstance(block, Table):
            rows = [block.header] * bool(block.header) + [
                [_text(cell) for cell in cells] for cells in block.rows
            ]
            yield from (f"  {line}".rstrip() for line in _aligned(rows))
        elif isinstance(block, Chain):
            yield f"    {plain(block.first)}"
            links = [(plain(formula), f" by {_text(*reason.parts)}") for formula, reason in block.links]
            yield from (f"  = {line}".rstrip() for line in _aligned(links))
        elif block.right.kind == "matrix" and block.right.parts:
            yield from _matrix_lines(plain(block.left), block.right)
        else:
            yield f"{plain(block.left)} = {plain(block.right)}"


def inline_html(*cells: Cell) -> str:
    return "".join(escape(cell) if isinstance(cell, str) else mathml(cell) for cell in cells)


def as_html(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Sentence):
            yield f"<p>{inline_html(*block.parts)}</p>"
        elif isinstance(block, Equation):
            yield f'<div class="equation">{mathml(row(block.left, "=", block.right))}</div>'
        elif isinstance(block, Table):
            head = "".join(f"<th>{escape(title)}</th>" for title in block.header)
            rows = ("".join(f"<td>{inline_html(cell)}</td>" for cell in cells) for cells in block.rows)
            yield "<table>" + "".join(f"<tr>{line}</tr>" for line in (head, *rows) if line) + "</table>"
        else:
            links = (
                f"<tr><td>{mathml(row('=', formula))}</td><td>by {inline_html(*reason.parts)}</td></tr>"
                for formula, reason in block.links
            )
            yield f"<table><tr><td>{mathml(block.first)}</td></tr>{''.join(links)}</table>"


def inline_latex(*cells: Cell) -> str:
    return "".join(latex_text(cell) if isinstance(cell, str) else f"${latex(cell)}$" for cell in cells)


def as_latex(blocks: Iterable[Block]) -> Iterator[str]:
    """Tables and chains are amsmath's alignments, which a page may break."""
    for block in blocks:
        if isinstance(block, Sentence):
            yield inline_latex(*block.parts)
        elif isinstance(block, Equation):
            written = latex(row(block.left, "=", block.right))
            yield (
                rf"\[ {written} \]"
                if block.right.kind == "matrix"
                else rf"\begin{{center}}${written}$\end{{center}}"
            )
        elif isinstance(block, Table):
            rows = [block.header] * bool(block.header) + list(block.rows)
            yield _alignment(
                "& " + " && ".join(rf"\text{{{inline_latex(cell)}}}" for cell in cells) for cells in rows
            )
        else:
            links = (
                rf"&= {latex(x)} && \text{{by {inline_latex(*reason.parts)}}}" for x, reason in block.links
            )
            yield _alignment([rf"&\phantom{{{{}}={{}}}} {latex(block.first)}", *links])


def _alignment(rows: Iterable[str]) -> str:
    return "\\begin{align*}\n  " + " \\\\\n  ".join(rows) + "\n\\end{align*}"
