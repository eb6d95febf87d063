"""All the drawings of a result, as one."""

import re
from collections.abc import Iterable
from html import escape

from relcert.algebra.presentations import Json
from relcert.errors import InputError

from . import DRAWN_BY, drawings

CAPTION, GAP = 24, 12  # pixels


def sheet_of(question: Json, value: Json) -> str:
    if DRAWN_BY.get(question["query"]) == "lattices":
        from .lattices import sheet

        return sheet(question, value)
    if drawn := drawings(question, value):
        return drawn[0][1] if len(drawn) == 1 else _stacked(drawn)
    queries = ", ".join(sorted(set(DRAWN_BY) - {"distance_bound"}))
    raise InputError("this certificate has nothing to draw", hint=f"the queries with drawings are {queries}")


def _stacked(drawn: Iterable[tuple[str, str]]) -> str:
    """Each is a caption, and SVG text that begins by giving its width and its height."""
    parts, width, height = [], 0, 0
    for caption, svg in drawn:
        wide, high = (round(float(size)) for size in re.findall(r' (?:width|height)="([\d.]+)"', svg)[:2])
        parts.append(f'<text x="4" y="{height + 16}">{escape(caption)}</text>')
        parts.append(f'<g transform="translate(0 {height + CAPTION})">{svg}</g>')
        width, height = max(width, wide, 8 + 7 * len(caption)), height + CAPTION + high + GAP
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">'
        f'<rect width="{width}" height="{height}" fill="white"/>{"".join(parts)}</svg>\n'
    )
