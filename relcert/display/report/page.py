"""The report: one page that needs nothing else."""

import base64
import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from html import escape
from itertools import takewhile
from pathlib import Path

from relcert.certificates.checker import Folder, Limits
from relcert.grammar.spec import SpecData

from ..proofs.outline import Outline
from ..results import Shown
from .graph import Vertex, graph_svg
from .objects import objects
from .pictures import word_drawings
from .proofs import proof
from .summary import MATRIX_STYLE, badge, body, clipped, exact_statement, figures

LONGEST_SOURCE = 200_000


def page(title: str, results: Sequence[Shown], spec: SpecData | None, limits: Limits) -> str:
    """With a spec, the results are those of its claims, in order."""
    folders: dict[Path, Folder] = {}
    sections, cites, index, told, seen = [], {}, [], set[int](), set[object]()
    for number, result in enumerate(results):
        anchor, claim = f"claim-{number}", spec.claims[number] if spec else None
        index.append(f'<a href="#{anchor}" class="{result.status}">{escape(result.name)}</a>')
        parts = [f"<h3>{escape(result.name)} {badge(result.status)}</h3>"]
        if claim and claim.span and claim.span.start not in told:  # the instances of a claim share its text
            told.add(claim.span.start)
            parts.append(_comments(claim.span.text[: claim.span.start]))
        parts.append(body(result, seen))
        if spec and claim:
            parts.append(f"<div>{figures(word_drawings(claim, spec.declared.values()))}</div>")
        if result.statement and (path := result.certificate):
            outline = Outline(path, limits, folders.setdefault(path.parent, Folder(path.parent, limits)))
            cites[result.name] = outline.verdict.cites
            parts.append(proof(outline, anchor))
        sections.append(f'<section id="{anchor}">{"".join(parts)}{exact_statement(result)}</section>')
    counts = ", ".join(f"{count} {status}" for status, count in Counter(r.status for r in results).items())
    top = f"<h1>{escape(title)}</h1>{_preamble(spec)}<nav>{counts or 'No claims'}: {' '.join(index)}</nav>"
    if described := objects(result._question for result in results if result.statement):
        top += f"<h2>The objects</h2>{described}"
    claims = f"<h2>The results</h2>{''.join(sections)}"
    return _document(title, top + _assumptions(spec) + claims + _dependencies(results, cites) + _file(spec))


def _comments(before: str) -> str:
    """Those just above a place, as prose."""
    lines = list(takewhile(lambda line: line.lstrip().startswith("#"), reversed(before.split("\n")[:-1])))
    prose = " ".join(line.strip().lstrip("#").strip() for line in reversed(lines))
    return f'<p class="comment">{clipped(prose)}</p>' if prose else ""


def _preamble(spec: SpecData | None) -> str:
    """The comment with which the file opens, unless it belongs to a claim."""
    span = spec.claims[0].span if spec and spec.claims else None
    opening = re.match(r"(#.*\n)+(?!prove|compute|#)", span.text) if span else None
    return _comments(opening[0]) if opening else ""


def _assumptions(spec: SpecData | None) -> str:
    if spec is None or not spec.assumptions:
        return ""
    return "<h2>Taken on trust</h2>" + "".join(
        f"<pre>{clipped(span.text[span.start : span.end])}</pre>"
        for claim in spec.assumptions
        if (span := claim.span)
    )


def _dependencies(results: Sequence[Shown], cites: dict[str, list[str]]) -> str:
    anchors = {result.name: f"claim-{number}" for number, result in enumerate(results)}
    caption = "Each claim is joined to those on its right that its proof cites."
    involved = {name for citing, cited in cites.items() if cited for name in (citing, *cited)}
    vertices = {
        anchors[result.name]: Vertex(
            result.name, result.summary, [anchors.get(n, "") for n in cites.get(result.name, ())]
        )
        for result in results
        if result.name in involved
    }
    return f"<h2>Claims that rest on others</h2>{graph_svg(vertices, caption)}" if vertices else ""


def _file(spec: SpecData | None) -> str:
    span = spec.claims[0].span if spec and spec.claims else None
    if span is None:
        return ""
    text = clipped(span.text, LONGEST_SOURCE)
    return f"<h2>The spec</h2><details><summary>As it is written</summary><pre>{text}</pre></details>"


def _document(title: str, content: str) -> str:
    style, script = (Path(__file__).with_name(name).read_text("utf-8") for name in ("page.css", "steps.js"))
    # The policy lets our one script run and nothing load, whatever an oversight in escaping might let in.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{style}{MATRIX_STYLE}</style></head>\n"
        f"<body><main>{content}</main>\n<script>{script}</script></body></html>\n"
    )
