"""Drawing braids."""

from collections.abc import Sequence

from relcert.algebra.presentations import Json

GAP = 26  # between strands
STEP = 30  # along them, for each crossing
MARGIN = 14
SLICES_A_LINE = 30
COLOURS = ("#1f6fb5", "#d1495b", "#2a9d6f", "#e08e0b", "#8659b5", "#1aa3b8", "#a0663a", "#cc5aa6")


def svg(width: int, height: int, title: str, body: str) -> str:
    """Neither `title` nor `body` is escaped, so they hold no text of the user's."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img"><title>{title}</title>'
        f'<g fill="none" stroke-width="2.2" stroke-linecap="round">{body}</g></svg>'
    )


def braid_svg(strands: int, word: Sequence[int]) -> str:
    """The word runs from left to right, and wraps. Strand 1 is on top; in sigma_i, strand i goes over."""
    slices = _slices(strands, word) or [[]]
    line_height = strands * GAP + MARGIN
    paths: list[list[str]] = [[] for _ in range(strands)]
    strand_at = list(range(strands))
    for number, crossings in enumerate(slices):
        line, place = divmod(number, SLICES_A_LINE)
        x, top = MARGIN + place * STEP, MARGIN + line * line_height
        for level in set(range(strands)) - {abs(i) - side for i in crossings for side in (0, 1)}:
            paths[strand_at[level]].append(f"M{x} {top + level * GAP}h{STEP}")
        for i in crossings:
            upper, lower = abs(i) - 1, abs(i)
            for start, end in ((upper, lower), (lower, upper)):
                is_over = (start == upper) == (i > 0)
                paths[strand_at[start]].append(_crossing(x, top + start * GAP, (end - start) * GAP, is_over))
            strand_at[upper], strand_at[lower] = strand_at[lower], strand_at[upper]
    body = "".join(
        f'<path stroke="{COLOURS[strand % len(COLOURS)]}" d="{"".join(pieces)}"/>'
        for strand, pieces in enumerate(paths)
    )
    lines = -(-len(slices) // SLICES_A_LINE)
    width, height = 2 * MARGIN + min(len(slices), SLICES_A_LINE) * STEP, lines * line_height + MARGIN - GAP
    return svg(width, height, f"a braid of {len(word)} crossings on {strands} strands", body)


def _slices(strands: int, word: Sequence[int]) -> list[list[int]]:
    """Each crossing goes as early as those before it allow."""
    slices: list[list[int]] = []
    free_from = [0] * strands
    for i in word:
        place = max(free_from[abs(i) - 1], free_from[abs(i)])
        free_from[abs(i) - 1] = free_from[abs(i)] = place + 1
        if place == len(slices):
            slices.append([])
        slices[place].append(i)
    return slices


def _crossing(x: int, y: int, drop: int, is_over: bool) -> str:
    """A strand that goes under is the first and last 36% of the same cubic curve."""
    if is_over:
        return f"M{x} {y}c{STEP / 2:g} 0 {STEP / 2:g} {drop} {STEP} {drop}"
    controls = ((0.18, 0), (0.295, 0.13), (0.392, 0.295))
    return "".join(
        f"M{start}c" + " ".join(f"{sign * u * STEP:.1f} {sign * v * drop:.1f}" for u, v in controls)
        for start, sign in ((f"{x} {y}", 1), (f"{x + STEP} {y + drop}", -1))
    )


def _closed_braid(question: Json, value: Json) -> list[tuple[str, str]]:
    if "pd" in question:
        return []
    caption = "The braid. Its closure joins each strand's right end to the left end at the same height."
    return [(caption, braid_svg(question["strands"], question["word"]))]


DRAWINGS = {"jones": _closed_braid}
