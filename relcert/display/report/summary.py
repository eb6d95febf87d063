"""The HTML of one result, and of a table of them. It needs no style sheet, so notebooks can show it."""

from collections.abc import Iterable, Sequence
from html import escape

from ..results import Shown

LONGEST_LINE = 3_000
SHOWN_CONTEXT = 40
_COLOURS = {"proved": "#1a7f37", "unknown": "#9a6700"}


def clipped(text: str, width: int = LONGEST_LINE) -> str:
    return escape(text if len(text) <= width else f"{text[:width]} [{len(text) - width:,} more characters]")


def badge(status: str) -> str:
    style = f"background:{_COLOURS.get(status, '#cf222e')};color:#fff;border-radius:4px;padding:1px 7px"
    return f'<span class="status" style="{style}">{escape(status)}</span>'


def figures(drawings: Iterable[tuple[str, str]]) -> str:
    return "".join(
        f'<figure style="overflow-x:auto;margin:8px 0">{svg}'
        f"<figcaption>{clipped(caption, 300)}</figcaption></figure>"
        for caption, svg in drawings
    )


def body(result: Shown) -> str:
    """The statement with its assumptions, what it is about, the engine's notes and any drawings."""
    parts = [f"<p><code>{clipped(result.summary)}</code></p>"]
    if result.assumes:
        parts.append(f'<p class="assumes"><strong>Assuming</strong> {escape(", ".join(result.assumes))}</p>')
        assumed = (line for line in result.statement[1:] if line.startswith("assuming "))
        parts += [f"<p><code>{clipped(line)}</code></p>" for line in assumed]
    if context := list(dict.fromkeys(result.statement[1:])):
        lines = [f"<li><code>{clipped(line)}</code></li>" for line in context[:SHOWN_CONTEXT]]
        lines += [f"<li>and {len(context) - SHOWN_CONTEXT} more lines</li>"] * (len(context) > SHOWN_CONTEXT)
        parts.append(
            f"<details><summary>The rest of the statement</summary><ul>{''.join(lines)}</ul></details>"
        )
    if result.notes:
        parts.append("<pre>" + "\n".join(map(clipped, result.notes)) + "</pre>")
    return "".join(parts) + figures(result._drawings())


def card(result: Shown) -> str:
    return f"<div>{badge(result.status)} <strong>{escape(result.name)}</strong>{body(result)}</div>"


def table(results: Sequence[Shown], linked: bool = False) -> str:
    """With `linked`, row k leads to the element `claim-k`."""
    rows = []
    for number, result in enumerate(results):
        name = f'<a href="#claim-{number}">{escape(result.name)}</a>' if linked else escape(result.name)
        cells = (
            name,
            badge(result.status),
            f"<code>{clipped(result.summary, 200)}</code>",
            escape(", ".join(result.assumes)),
        )
        rows.append("".join(f'<td style="text-align:left">{cell}</td>' for cell in cells))
    head = "".join(
        f'<th style="text-align:left">{title}</th>' for title in ("Claim", "Status", "Statement", "Assumes")
    )
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in [head, *rows]) + "</table>"
