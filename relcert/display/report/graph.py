"""A drawing of what rests on what."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from html import escape
from typing import NamedTuple

CHARACTER, PADDING, HEIGHT, ROW, GAP = 8, 14, 22, 32, 46  # pixels


class Vertex(NamedTuple):
    label: str
    tooltip: str
    uses: Sequence[str]  # those that are not in the graph are left out


def graph_svg(vertices: Mapping[str, Vertex], caption: str) -> str:
    """Each vertex stands left of those that it uses, and links to the element whose id is its key."""
    edges = {key: [other for other in vertex.uses if other in vertices] for key, vertex in vertices.items()}
    depth = dict.fromkeys(vertices, 0)
    for key in reversed(list(TopologicalSorter(edges).static_order())):
        for other in edges[key]:
            depth[other] = max(depth[other], depth[key] + 1)
    width = CHARACTER * max(len(vertex.label) for vertex in vertices.values()) + PADDING
    rows: dict[int, int] = {}
    place = {}
    for key in vertices:
        rows[depth[key]] = rows.get(depth[key], 0) + 1
        place[key] = (1 + depth[key] * (width + GAP), 1 + (rows[depth[key]] - 1) * ROW)
    parts = []
    for key, others in edges.items():
        x, y = place[key][0] + width, place[key][1] + HEIGHT // 2
        for to_x, to_y in ((place[other][0], place[other][1] + HEIGHT // 2) for other in others):
            parts.append(f'<path d="M{x} {y}C{x + GAP // 2} {y} {to_x - GAP // 2} {to_y} {to_x} {to_y}"/>')
    for key, (x, y) in place.items():
        label, tooltip, _ = vertices[key]
        parts.append(
            f'<a href="#{key}"><title>{escape(tooltip[:300])}</title>'
            f'<rect x="{x}" y="{y}" width="{width}" height="{HEIGHT}" rx="4"/>'
            f'<text x="{x + width // 2}" y="{y + 15}">{escape(label)}</text></a>'
        )
    size = f'width="{len(rows) * (width + GAP) - GAP + 2}" height="{max(rows.values()) * ROW}"'
    svg = f'<svg role="img" aria-label="What rests on what" {size}>{"".join(parts)}</svg>'
    return f'<figure><div class="graph">{svg}</div><figcaption>{escape(caption)}</figcaption></figure>'
