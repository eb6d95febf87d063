"""Stabilizers, string operators and logical operators, drawn on the square lattice."""

from collections import defaultdict
from html import escape
from itertools import product
from math import ceil, floor, hypot, isqrt
from typing import NamedTuple

from relcert.algebra.codes import Torus
from relcert.algebra.presentations import Json

from .codes import STEPS, string

Point = tuple[float, float]

CELL = 64  # pixels
MARGIN = 24
CAPTION = 22
WIDEST_PANEL, SHEET_WIDTH = 1000, 1100
MOST_ANYONS = 8
MOST_PAIRS, MOST_LAYERS, MOST_FINITE_STABILIZERS = 16, 8, 12
ROW, SLOT = 16, 46  # qudits of a finite code, and the pixels between them
RADIUS, DIAMOND = 11, 9  # of a qudit with a short label, and of a violated stabilizer
SHORTEST_STRING, LONGEST_STRING = 4, 12  # hops
FARTHEST_ORIGIN = 8  # cells; beyond this it is left out of a panel
LONGEST_GRID = 400  # lines
COLOURS = {(True, False): "#c0392b", (False, True): "#2166ac", (True, True): "#7b3294"}  # by (has X, has Z)
LEGEND = (
    "Red: X. Blue: Z. Purple: both. Yellow: violated stabilizers. Ring: the origin. x points right, y up."
)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Panel(NamedTuple):
    caption: str
    width: float
    height: float
    body: str


def place(qudit: int, qudits: int) -> Point:
    """Within the cell: the vertex; the two edges in turn, for one layer or two; or else a square array."""
    if qudits in (2, 4):
        along = 0.5 if qudits == 2 else (0.32, 0.68)[qudit // 2]
        return (0, along) if qudit % 2 else (along, 0)
    if qudits in (1, 3):
        return ((0, 0), (0.5, 0), (0, 0.5))[qudit]
    side = isqrt(qudits - 1) + 1
    return (qudit % side + 0.5) / side, (qudit // side + 0.5) / side


def _factors(code: Json, terms: Json) -> dict[Point, list[int]]:
    """The powers of X and Z at each qudit."""
    factors: dict[Point, list[int]] = defaultdict(lambda: [0, 0])
    for component, i, j, power in terms:
        x, y = place(component % code["qudits"], code["qudits"])
        factors[i + x, j + y][component // code["qudits"]] = power - code["d"] * (2 * power > code["d"])
    return factors


def _centre(code: Json, number: int) -> Point:
    points = list(_factors(code, code["stabilizers"][number])) or [(0, 0)]
    return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)


def _spots(code: Json, stabilizers: set[int], cell: int, half: int) -> dict[int, Point]:
    """For each stabilizer, the point nearest its centre where it hides no qudit and no other, in any cell."""
    taken = [(place(qudit, code["qudits"]), half, RADIUS) for qudit in range(code["qudits"])]

    def room(point: Point) -> float:
        gaps = (
            (*(cell * abs((a - b + 0.5) % 1 - 0.5) for a, b in zip(point, other, strict=True)), wide, high)
            for other, wide, high in taken
        )
        return min(1, *(max(x / (wide + DIAMOND), y / (high + DIAMOND)) for x, y, wide, high in gaps))

    spots = {}
    for number in sorted(stabilizers):
        x, y = _centre(code, number)
        near = (((round(8 * x) + i) / 8, (round(8 * y) + j) / 8) for i, j in product(range(-4, 5), repeat=2))
        spots[number] = min((-room(p), hypot(p[0] - x, p[1] - y), p) for p in near)[2]
        taken.append((spots[number], DIAMOND, DIAMOND))
    return spots


def panel(code: Json, caption: str, terms: Json, syndrome: Json = (), box: Json = None) -> Panel:
    """With a box, its sides, the panel shows all of that torus."""
    factors = _factors(code, terms)
    half = max((_half_width(_label(powers)) for powers in factors.values()), default=RADIUS)
    is_roomy = code["qudits"] <= 2 and len(code["labels"]) <= 2
    cell = CELL if is_roomy else max(CELL // 2, 2 * half + 2) * max(3, isqrt(code["qudits"] - 1) + 1)
    centres = _spots(code, {k for k, *_ in syndrome}, cell, half)
    charges = [(i + centres[k][0], j + centres[k][1]) for k, i, j, _ in syndrome]
    points = [*factors, *charges, *([(0, 0), box] if box else [])] or [(0, 0)]
    origin = [(0, 0)] if min(max(abs(x), abs(y)) for x, y in points) <= FARTHEST_ORIGIN else []
    xs, ys = zip(*points, *origin, strict=True)
    left, right, bottom, top = floor(min(xs)), ceil(max(xs)), floor(min(ys)), ceil(max(ys))
    width, height = (right - left) * cell + 2 * MARGIN, (top - bottom) * cell + 2 * MARGIN

    def pixel(x: float, y: float) -> tuple[int, int]:
        return round(MARGIN + (x - left) * cell), round(MARGIN + (top - y) * cell)

    lines = [f"M{pixel(x, 0)[0]} 8V{height - 8}" for x in range(left, right + 1)[:LONGEST_GRID]]
    lines += [f"M8 {pixel(0, y)[1]}H{width - 8}" for y in range(bottom, top + 1)[:LONGEST_GRID]]
    shapes = [f'<path d="{"".join(lines)}" stroke="#c4c4c4" fill="none"/>']
    if box:
        (x, y), (far_x, far_y) = pixel(0, 0), pixel(*box)
        shapes.append(
            f'<path d="M{x} {y}H{far_x}V{far_y}H{x}z" stroke="#333" stroke-dasharray="6 4" fill="none"/>'
        )
    for x, y in (pixel(*point) for point in charges):
        corners = f"{x - DIAMOND},{y} {x},{y - DIAMOND} {x + DIAMOND},{y} {x},{y + DIAMOND}"
        shapes.append(f'<polygon points="{corners}" fill="#f7c948" stroke="#a67c00"/>')
    shapes += ['<circle cx="{}" cy="{}" r="4" fill="none" stroke="#333"/>'.format(*pixel(*o)) for o in origin]
    caption += "" if origin else f", from the cell ({left}, {bottom})"
    shapes += [_qudit(*pixel(*point), powers) for point, powers in sorted(factors.items())]
    scale = min(1, WIDEST_PANEL / max(width, height))
    return Panel(
        caption, width * scale, height * scale, f'<g transform="scale({scale:.4g})">{"".join(shapes)}</g>'
    )


def _finite_panel(code: Json, caption: str, terms: Json) -> Panel:
    """The qudits in rows. Those on which the operator acts have their numbers, and the others are dots."""
    count, powers = code["qudits"], defaultdict[int, list[int]](lambda: [0, 0])
    for component, power in terms:
        powers[component % count][component // count] = power - code["d"] * (2 * power > code["d"])
    pixels = [(SLOT // 2 + SLOT * (k % ROW), 16 + SLOT * (k // ROW)) for k in range(count)]
    dots = "".join(f"M{x} {y}h0" for x, y in pixels)
    shapes = [f'<path d="{dots}" stroke="#c4c4c4" stroke-width="8" stroke-linecap="round"/>']
    for qudit, (x, y) in ((qudit, pixels[qudit]) for qudit in sorted(powers)):
        number = f'<text x="{x}" y="{y + 24}" text-anchor="middle" font-size="10" fill="#666">{qudit}</text>'
        shapes += [_qudit(x, y, powers[qudit]), number]
    return Panel(caption, SLOT * min(count, ROW), SLOT * ceil(count / ROW), "".join(shapes))


def _label(powers: list[int]) -> str:
    return "".join(
        name + str(n).translate(_SUPERSCRIPTS) * (n != 1) for name, n in zip("XZ", powers, strict=True) if n
    )


def _half_width(label: str) -> int:
    return max(RADIUS, 5 + 3 * len(label))


def _qudit(x: int, y: int, powers: list[int]) -> str:
    text, colour = _label(powers), COLOURS[powers[0] != 0, powers[1] != 0]
    half = _half_width(text)
    return (
        f'<rect x="{x - half}" y="{y - 11}" width="{2 * half}" height="22" rx="11" fill="{colour}"/>'
        f'<text x="{x}" y="{y + 4}" text-anchor="middle" fill="white">{text}</text>'
    )


def _shown_anyons(value: Json) -> list[tuple[str, list[int]]]:
    """The e and m of each pair, then the basis anyons that no pair involves."""
    count, pairs = len(value["anyons"]), value["pairs"]
    shown = [(f"{kind}{number}", pair[kind]) for number, pair in enumerate(pairs, 1) for kind in "em"]
    for k, anyon in enumerate(value["anyons"]):
        if not any(pair["e"][k] or pair["m"][k] for pair in pairs):
            shown.append((f"v{k + 1} (spin {anyon['spin']})", [int(m == k) for m in range(count)]))
    return shown[:MOST_ANYONS]


def _layers(code: Json, caption: str, terms: Json, sides: Json = None) -> list[Panel]:
    """A finite code's qudits are set out in rows, and an operator in three dimensions layer by layer."""
    dimensions = len(terms[0]) - 2 if terms else 2
    if dimensions == 0:
        return [_finite_panel(code, caption, terms)]
    if dimensions == 2:
        return [panel(code, caption, terms, box=sides)]
    return [
        panel(
            code,
            f"{caption}, at z = {z}",
            [[*t[:3], t[4]] for t in terms if t[3] == z],
            box=sides and sides[:2],
        )
        for z in sorted({term[3] for term in terms})[:MOST_LAYERS]
    ]


def _logical_panels(question: Json, value: Json) -> list[Panel]:
    shown = [("a logical operator", value["operator"])] if value.get("operator") else []
    for number, pair in enumerate(value.get("pairs", [])[:MOST_PAIRS], 1):
        shown += [(f"logical {key.upper()}{number}", pair[key]) for key in "xz"]
    torus = Torus(question["torus"])
    twist = torus.basis[1][0] % torus.sides[0] if len(torus.sides) == 2 else 0
    gluing = f"; the top meets the bottom {twist} cells further left" if twist else ""
    return [
        drawn
        for name, terms in shown
        for drawn in _layers(question["code"], name + gluing, terms, torus.sides)
    ]


def panels(question: Json, value: Json) -> list[Panel]:
    code = question["code"]
    stabilizers = list(zip(code["labels"], code["stabilizers"], strict=True))
    shown = stabilizers if question.get("torus", True) else stabilizers[:MOST_FINITE_STABILIZERS]
    drawn = [layer for name, terms in shown for layer in _layers(code, f"stabilizer {name}", terms)]
    if "torus" in question:
        return drawn + _logical_panels(question, value)
    if value.get("topological") is False:
        drawn.append(panel(code, "commutes, but is no stabilizer", value["witness"]))
    for axis in STEPS if value.get("topological") else ():
        period = value.get(f"period_{axis}") or value[f"period_{axis}_divides"]
        length = period * ceil(SHORTEST_STRING / period) if period <= LONGEST_STRING else SHORTEST_STRING
        for name, start in _shown_anyons(value):
            caption = f"{name}, {length} steps {'right' if axis == 'x' else 'down'}"
            drawn.append(panel(code, caption, *string(code, value["anyons"], start, axis, length)))
    return drawn


def _document(title: str, width: float, height: float, body: str) -> str:
    width, height = ceil(width), ceil(height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">'
        f'<title>{escape(title)}</title><rect width="{width}" height="{height}" fill="white"/>{body}</svg>\n'
    )


def sheet(question: Json, value: Json) -> str:
    """All the panels in one drawing."""
    title = question["code"]["name"] + (f": {value['name']}" if value.get("name") else "")
    parts = [f'<text x="8" y="24" font-size="16">{escape(title)}</text>']
    legend = LEGEND if question.get("torus", True) else LEGEND.partition(" Yellow")[0]
    parts.append(f'<text x="8" y="44">{legend}</text>')
    x, y, tallest, widest = 0.0, 56.0, 0.0, 7.0 * len(LEGEND)
    for caption, width, height, body in panels(question, value):
        width = max(width, 8 + 7 * len(caption)) + MARGIN
        if x and x + width > SHEET_WIDTH:
            x, y, tallest = 0, y + tallest, 0
        parts.append(
            f'<g transform="translate({x:.0f} {y + CAPTION:.0f})">'
            f'<text x="8" y="-2">{escape(caption)}</text>{body}</g>'
        )
        x, tallest = x + width, max(tallest, height + CAPTION + 8)
        widest = max(widest, x)
    return _document(title, widest, y + tallest, "\n".join(parts))


def _drawings(question: Json, value: Json) -> list[tuple[str, str]]:
    return [(drawn.caption, _document(*drawn)) for drawn in panels(question, value)]


DRAWINGS = dict.fromkeys(
    ("topological_order", "code_space", "logical_operators", "distance", "distance_bound"), _drawings
)
