"""The report: one page that needs nothing else."""

import base64
import hashlib
from collections import Counter
from collections.abc import Sequence
from html import escape
from pathlib import Path

from relcert.certificates.checker import Folder, Limits
from relcert.certificates.outline import Outline
from relcert.grammar.spec import Claim, SpecData

from ..results import Shown
from .graph import Vertex, graph_svg
from .pictures import word_drawings
from .proofs import proof
from .summary import badge, body, clipped, figures, table

LONGEST_SOURCE = 200_000


def page(title: str, results: Sequence[Shown], spec: SpecData | None, limits: Limits) -> str:
    """With a spec, the results are those of its claims, in order."""
    folders: dict[Path, Folder] = {}
    sections, cites = [], {}
    for number, result in enumerate(results):
        anchor, claim = f"claim-{number}", spec.claims[number] if spec else None
        parts = [f"<h2>{escape(result.name)} {badge(result.status)}</h2>", _source(claim), body(result)]
        if spec and claim:
            parts.append(figures(word_drawings(claim, spec.declared.values())))
        if result.statement and (path := result.certificate):
            outline = Outline(path, limits, folders.setdefault(path.parent, Folder(path.parent, limits)))
            cites[result.name] = outline.verdict.cites
            parts.append(proof(outline, anchor))
        sections.append(f'<section id="{anchor}">{"".join(parts)}</section>')
    counts = ", ".join(f"{count} {status}" for status, count in Counter(r.status for r in results).items())
    top = f"<h1>{escape(title)}</h1><p>{counts or 'No claims'}.</p>{table(results, linked=True)}"
    return _document(
        title, top + _assumptions(spec) + _dependencies(results, cites) + "".join(sections) + _file(spec)
    )


def _source(claim: Claim | None) -> str:
    """The claim as it is written, with the comments just above it."""
    if claim is None or claim.span is None:
        return ""
    span = claim.span
    *above, start = span.text[: span.start].split("\n")
    lines = [start + span.text[span.start : span.end] + span.text[span.end :].partition("\n")[0]]
    while above and above[-1].lstrip().startswith("#"):
        lines.insert(0, above.pop())
    return f'<pre title="line {span.line}">' + clipped("\n".join(lines)) + "</pre>"


def _assumptions(spec: SpecData | None) -> str:
    if spec is None or not spec.assumptions:
        return ""
    return "<h2>Taken on trust</h2>" + "".join(map(_source, spec.assumptions))


def _dependencies(results: Sequence[Shown], cites: dict[str, list[str]]) -> str:
    anchors = {result.name: f"claim-{number}" for number, result in enumerate(results)}
    involved = {name for citing, cited in cites.items() if cited for name in (citing, *cited)}
    vertices = {
        anchors[result.name]: Vertex(
            result.name, result.summary, [anchors.get(n, "") for n in cites.get(result.name, ())]
        )
        for result in results
        if result.name in involved
    }
    return f"<h2>Claims that rest on others</h2>{graph_svg(vertices)}" if vertices else ""


def _file(spec: SpecData | None) -> str:
    span = spec.claims[0].span if spec and spec.claims else None
    if span is None:
        return ""
    text = clipped(span.text, LONGEST_SOURCE)
    return f"<section><details><summary>The whole spec</summary><pre>{text}</pre></details></section>"


def _document(title: str, content: str) -> str:
    style, script = (Path(__file__).with_name(name).read_text("utf-8") for name in ("page.css", "steps.js"))
    # The policy lets our one script run and nothing load, whatever an oversight in escaping might let in.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{style}</style></head>\n"
        f"<body><main>{content}</main>\n<script>{script}</script></body></html>\n"
    )
