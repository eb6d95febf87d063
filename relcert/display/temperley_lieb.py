"""Drawing planar diagrams, and writing out the sparse matrices of `temperley_lieb`."""

from collections.abc import Iterator, Sequence

from relcert.algebra.diagrams import bracket_partners
from relcert.algebra.presentations import Json
from relcert.certificates.checker.words.cyclotomic import Field

from .blocks import Block, Equation, say
from .braids import COLOURS, svg
from .formulas import Formula, matrix, name

GAP = 18  # between points
MARGIN = 10
SHEET_WIDTH = 720
LARGEST_SHOWN = 200  # rows of a matrix
MOST_DRAWN = 132  # all of TL_6

THROUGH, ARC, LOOP = COLOURS[:3]
FRAME = "#8b949e"


def diagram_svg(partners: Sequence[int], loops: int = 0) -> str:
    return sheet_svg([partners], len(partners) // 2, loops)


def sheet_svg(diagrams: Sequence[Sequence[int]], strands: int, loops: int = 0) -> str:
    """Diagrams in rows. Each has `strands` points at the top; a half diagram has fewer at the bottom."""
    width, height = (strands + min(loops, 1) * 2) * GAP + GAP // 2, max(strands + 1, 3) * GAP * 3 // 4
    across = max(1, min(len(diagrams), SHEET_WIDTH // (width + MARGIN)))
    boxes = []
    for number, partners in enumerate(diagrams):
        row, column = divmod(number, across)
        place = f"translate({MARGIN + column * (width + MARGIN)} {MARGIN + row * (height + MARGIN)})"
        frame = f'<rect width="{width}" height="{height}" stroke="{FRAME}" stroke-width="1"/>'
        inside = _strands(partners, strands, height) + _loops(loops, width - GAP * 5 // 4, height // 2)
        boxes.append(f'<g transform="{place}">{frame}{inside}</g>')
    down = -(-len(diagrams) // across)
    title = f"{'a planar diagram' if len(diagrams) == 1 else 'planar diagrams'} on {strands} strands"
    return svg(MARGIN + across * (width + MARGIN), MARGIN + down * (height + MARGIN), title, "".join(boxes))


def _strands(partners: Sequence[int], strands: int, height: int) -> str:
    def place(point: int) -> tuple[int, int]:
        if point < strands:
            return GAP * 3 // 4 + point * GAP, 0
        is_half = len(partners) < 2 * strands
        return place(partners[point] if is_half else len(partners) - 1 - point)[0], height

    paths = []
    for point, partner in enumerate(partners):
        if point < partner:
            (x, y), (far_x, far_y) = place(point), place(partner)
            # Arcs are shallow enough to stay clear of the through strands, which turn at half height.
            depth = height / 2 if y != far_y else (0.3 + 0.35 * (partner - point)) * GAP
            near, far = (abs(end - depth) for end in (y, far_y))
            curve = f"M{x} {y}C{x} {near:g} {far_x} {far:g} {far_x} {far_y}"
            paths.append(f'<path stroke="{ARC if y == far_y else THROUGH}" d="{curve}"/>')
    return "".join(paths)


def _loops(count: int, x: int, y: int) -> str:
    """One circle, with the count in it if there are more."""
    circle = f'<circle cx="{x}" cy="{y}" r="{GAP * 2 // 3}" stroke="{LOOP}"/>'
    style = f'fill="{LOOP}" font-family="sans-serif" font-size="11" text-anchor="middle"'
    return circle * (count > 0) + f'<text x="{x}" y="{y + 4}" {style}>{count}</text>' * (count > 1)


def _basis(question: Json, value: Json) -> list[tuple[str, str]]:
    groups = [(f"A left ideal of dimension {len(ideal):,}", ideal) for ideal in value["ideal_members"]]
    if not groups or question["representation"] == "regular":
        groups = [("The basis", range(value["size"]))]
    return [
        (
            caption + (f" (its first {MOST_DRAWN} diagrams)" if len(members) > MOST_DRAWN else ""),
            sheet_svg(
                [bracket_partners(value["basis"][j]) for j in members[:MOST_DRAWN]], question["strands"]
            ),
        )
        for caption, members in groups
        if members
    ]


def _loop_value(d: Json) -> int | str:
    if d is None:
        return "d"
    field = Field(d["field"])
    text = field.spell(field.read(d["number"]))
    return int(text) if text.removeprefix("-").isdecimal() else text


def _with_matrices(question: Json, value: Json) -> Json:
    """Each action becomes a matrix that has entries[k] in row rows[k] and column columns[k]."""
    d, matrices, every = _loop_value(question["d"]), [], list(range(value["size"]))
    for action in value["actions"]:
        columns, rows = every, action
        if d == 0 or None in action:
            columns = [j for j in every if action[j] is not None and (d != 0 or action[j] != j)]
            rows = [action[j] for j in columns]
        entries = [d if row == column else 1 for row, column in zip(rows, columns, strict=True)]
        matrices.append({"rows": rows, "columns": columns, "entries": entries})
    return {key: entry for key, entry in value.items() if key != "actions"} | {"d": d, "matrices": matrices}


def _matrices(question: Json, value: Json) -> Iterator[Formula]:
    d = name("d")
    if question["d"] is not None:
        from .numbers import simplest

        d = simplest(question["d"]["field"], question["d"]["number"])
    size = range(value["size"])
    for action in value["actions"]:
        yield matrix([(d if i == j else 1) if action[j] == i else 0 for j in size] for i in size)


def _generators(question: Json, value: Json) -> Iterator[Block]:
    if value["size"] > LARGEST_SHOWN:
        yield say("the matrices are too large to lay out; the JSON has their entries")
        return
    yield from (Equation(name(f"U{k}"), each) for k, each in enumerate(_matrices(question, value), 1))


ANSWERS = {"temperley_lieb": _generators}
EXACT = {
    "temperley_lieb": lambda question, value: {
        **_with_matrices(question, value),
        "matrices": list(_matrices(question, value)),
    }
}
VALUES = {"temperley_lieb": _with_matrices}
DRAWINGS = {"temperley_lieb": _basis}
