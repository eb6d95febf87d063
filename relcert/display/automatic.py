"""A convergent system's rules as text, and a word acceptor as a drawing."""

from html import escape
from math import hypot

from relcert.algebra.presentations import Json, Presentation

from .braids import COLOURS

COLUMN, ROW = 130, 96  # pixels between states
RADIUS = 13
MARGIN = 60
BENDS = [side * size for size in range(16, 2 * MARGIN, 13) for side in (1, -1)]  # of a control point
CELL = 4  # pixels; the grid on which arrows are kept off states
LEGEND_LINE = 18
MOST_ROUTED = 200  # states; among more, no arrow can be followed anyway

Point = tuple[float, float]


def alphabet_of(question: Json) -> Presentation:
    data = question["presentation"]
    return Presentation(data["name"], data["kind"], tuple(data["generators"]))


def _reported(question: Json, value: Json) -> Json:
    if "system" not in value:
        return value
    spell = alphabet_of(question).spell
    return {**value, "system": [[spell(left), spell(right)] for left, right in value["system"]]}


def _places(rows: Json) -> list[Point]:
    """A column for each distance from the start. The states are numbered breadth first."""
    depths = {0: 0}
    for state, row in enumerate(rows):
        depths.update({end: depths[state] + 1 for end in row if end is not None and end not in depths})
    columns: list[list[int]] = [[] for _ in range(max(depths.values()) + 1)]
    for state in range(len(rows)):
        columns[depths[state]].append(state)
    tallest = max(map(len, columns))
    return [
        (MARGIN + depth * COLUMN, MARGIN + ROW * (place + (tallest - len(column)) / 2))
        for depth, column in enumerate(columns)
        for place in range(len(column))
    ]


def _on_rim(centre: Point, towards: Point) -> str:
    scale = RADIUS / hypot(towards[0] - centre[0], towards[1] - centre[1])
    return " ".join(
        f"{here + (there - here) * scale:.0f}" for here, there in zip(centre, towards, strict=True)
    )


def _covered(places: list[Point]) -> dict[Point, Point]:
    """The cells under and around each state, each with that state's place."""
    near = range(-RADIUS - CELL, RADIUS + CELL + 1, CELL)
    return {((x + i) // CELL, (y + j) // CELL): (x, y) for x, y in places for i in near for j in near}


def _edge(start: Point, end: Point, covered: dict[Point, Point], taken: set[tuple[Point, Point, int]]) -> str:
    """With the least bend that keeps it off the other states, and off other edges between these two."""
    (x, y), (far_x, far_y) = ends = min(start, end), max(start, end)
    dx, dy, length = far_x - x, far_y - y, hypot(far_x - x, far_y - y)

    def control(bend: int) -> Point:
        return x + dx / 2 + dy * bend / length, y + dy / 2 - dx * bend / length

    def hits(bend: int) -> int:
        (u, v), steps = control(bend), min(int(length / 10), 100)
        weights = (((1 - k / steps) ** 2, (k / steps) ** 2) for k in range(steps))
        curve = ((u + s * (x - u) + t * (far_x - u), v + s * (y - v) + t * (far_y - v)) for s, t in weights)
        return sum(covered.get((a // CELL, b // CELL), start) not in ends for a, b in curve)

    free = [bend for bend in BENDS if (*ends, bend) not in taken] or BENDS
    if start == end:
        bend = next((bend for bend in free if bend > 0), BENDS[0])
        left, right = (x - 12 - bend / 2, y - 28 - bend / 2), (x + 12 + bend / 2, y - 28 - bend / 2)
        taken.add((*ends, bend))
        return f"M{_on_rim(start, left)}C{left[0]} {left[1]} {right[0]} {right[1]} {_on_rim(start, right)}"
    bend = next((bend for bend in free if not hits(bend)), None) or min(free, key=hits)
    taken.add((*ends, bend))
    middle = control(bend)
    return f"M{_on_rim(start, middle)}Q{middle[0]:.0f} {middle[1]:.0f} {_on_rim(end, middle)}"


def acceptor_svg(question: Json, value: Json) -> str:
    """A generator has a colour, and its inverse is dashed. State 0, the start, is shaded."""
    rows, spell, places = value["acceptor"], alphabet_of(question).spell, _places(value["acceptor"])
    used = [x for x in question["order"]["letters"] if any(row[x] is not None for row in rows)]
    right = max(x for x, _ in places) + MARGIN
    covered = _covered(places) if len(rows) <= MOST_ROUTED else {}
    taken = set[tuple[Point, Point, int]]()
    parts = [
        f'<marker id="head{k}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" '
        f'orient="auto"><path d="M0 0L8 4L0 8z" fill="{colour}"/></marker>'
        for k, colour in enumerate(COLOURS)
    ]
    for rank, letter in enumerate(used):
        k, name, line = letter // 2 % len(COLOURS), escape(spell([letter])), MARGIN + rank * LEGEND_LINE
        paths = [
            _edge(places[s], places[row[letter]], covered, taken)
            for s, row in enumerate(rows)
            if row[letter] is not None
        ]
        dashes = ' stroke-dasharray="5 3"' if letter & 1 else ""
        parts.append(
            f'<g fill="none" stroke="{COLOURS[k]}" marker-end="url(#head{k})"{dashes}><title>{name}</title>'
        )
        parts += [f'<path d="{path}"/>' for path in [*paths, f"M{right:.0f} {line}h30"]]
        parts.append(f'</g><text x="{right + 36:.0f}" y="{line + 4}">{name}</text>')
    for state, (x, y) in enumerate(places):
        fill = "white" if state else "#ddd"
        parts.append(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{RADIUS}" fill="{fill}" stroke="#444"/>')
        parts.append(f'<text x="{x:.0f}" y="{y + 4:.0f}" text-anchor="middle">{state}</text>')
    width = round(right + 60 + 7 * max((len(spell([letter])) for letter in used), default=0))
    height = round(max(*(y for _, y in places), MARGIN + len(used) * LEGEND_LINE) + MARGIN)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="sans-serif" font-size="11">'
        f"<title>a {len(rows)}-state word acceptor</title>"
        f'<rect width="100%" height="100%" fill="white"/>{"".join(parts)}</svg>\n'
    )


def _drawn(question: Json, value: Json) -> list[tuple[str, str]]:
    caption = "The word acceptor. The least words are those that can be read along the arrows from state 0."
    return [(caption, acceptor_svg(question, value))]


VALUES = {"convergent": _reported}
DRAWINGS = {"automatic": _drawn}
