"""The HTML of one result, and of a table of them. Notebooks show them too."""

from collections.abc import Iterable, Sequence
from html import escape

from .. import DRAWN_BY
from ..blocks import Table, as_html, as_sentence, inline_html
from ..results import LONG_HEADLINE, Shown, answer_of, claimed, headline
from ..words import stated

LONGEST_LINE = 3_000
SHOWN_CONTEXT = 40
LONGEST_TYPESET = 600  # characters of a statement
ANSWER_SCALE = 4  # a page has room for more than a terminal
# Stretched brackets need a font for mathematics, and these do not.
MATRIX_STYLE = "mtable.matrix { border: solid; border-width: 0 1px; border-radius: 8px; padding: 0 4px; }"
_FIGURE_STYLE = (
    "display:inline-block;vertical-align:bottom;max-width:100%;overflow:auto;margin:8px 24px 8px 0"
)
_COLOURS = {"proved": "#1a7f37", "unknown": "#9a6700"}


def clipped(text: str, width: int = LONGEST_LINE) -> str:
    return escape(text if len(text) <= width else f"{text[:width]} [{len(text) - width:,} more characters]")


def badge(status: str) -> str:
    style = f"background:{_COLOURS.get(status, '#cf222e')};color:#fff;border-radius:4px;padding:1px 7px"
    return f'<span class="status" style="{style}">{escape(status)}</span>'


def figures(drawings: Iterable[tuple[str, str]]) -> str:
    return "".join(
        f'<figure style="{_FIGURE_STYLE}">{svg}<figcaption>{clipped(caption, 300)}</figcaption></figure>'
        for caption, svg in drawings
    )


def _is_new(seen: set[object], result: Shown, thing: object) -> bool:
    """Whether this has yet to be shown of the result's code or fusion ring. It is then counted as shown."""
    subject = result._question.get("code") or result._question.get("fusion")
    before = len(seen)
    seen.add((subject["name"], thing) if subject else object())
    return len(seen) > before


def _drawings(result: Shown, seen: set[object]) -> str:
    drawn = figures(drawing for drawing in result._drawings() if _is_new(seen, result, drawing))
    if drawn and DRAWN_BY[result._question["query"]] == "lattices" and result._question.get("torus", True):
        from ..lattices import LEGEND

        drawn += f'<p class="comment">{LEGEND}</p>' * _is_new(seen, result, LEGEND)
    return drawn and f"<div>{drawn}</div>"


def body(result: Shown, seen: set[object]) -> str:
    """The statement and the answer, then its assumptions, the engine's notes and any drawings.

    `seen` has what the page has shown so far, so that a table of anyons or a drawing comes once.
    """
    longest = LONGEST_TYPESET if headline(result) == result.summary else LONG_HEADLINE
    is_short = result.statement and len(result.summary) <= longest
    sentence = stated(result._question, result._exact) if is_short else None
    said = (
        inline_html(*sentence.parts)
        if sentence
        else clipped("".join(map(str, as_sentence(headline(result)).parts)))
    )
    parts = [f'<p class="statement">{said}</p>']
    parts += [
        f"<p>{clipped(claimed(line))}</p>"
        for line in result.statement[1:2]
        if line.startswith("claimed: ") and result.status != "proved"
    ]
    answer = list(answer_of(result, scale=ANSWER_SCALE))
    if len(answer) > 1 and isinstance(answer[0], Table) and not _is_new(seen, result, repr(answer[0])):
        del answer[0]
    if shown := "".join(as_html(answer)):
        parts.append(f'<div class="answer">{shown}</div>')
    assumed = (line for line in result.statement[1:] if line.startswith("assuming "))
    parts += [f'<p class="assumes">{clipped(line)}</p>' for line in assumed]
    if result.notes:
        parts.append("<pre>" + "\n".join(map(clipped, result.notes)) + "</pre>")
    return "".join(parts) + _drawings(result, seen)


def exact_statement(result: Shown) -> str:
    if not (statement := list(dict.fromkeys(result.statement))):
        return ""
    lines = [f"<li><code>{clipped(line)}</code></li>" for line in statement[:SHOWN_CONTEXT]]
    lines += [f"<li>and {len(statement) - SHOWN_CONTEXT} more lines</li>"] * (len(statement) > SHOWN_CONTEXT)
    title = "<summary>The whole statement, in the checker's words</summary>"
    return f"<details>{title}<ul>{''.join(lines)}</ul></details>"


def card(result: Shown) -> str:
    title = f"{badge(result.status)} <strong>{escape(result.name)}</strong>"
    return f"<div><style>{MATRIX_STYLE}</style>{title}{body(result, set())}{exact_statement(result)}</div>"


def table(results: Sequence[Shown]) -> str:
    """For a notebook. An answer that is more than a sentence is in its row."""
    rows = []
    for result in results:
        said = clipped(headline(result), 400) + "".join(as_html(answer_of(result)))
        cells = escape(result.name), badge(result.status), said, escape(", ".join(result.assumes))
        rows.append("".join(f'<td style="text-align:left;vertical-align:top">{cell}</td>' for cell in cells))
    titles = "Claim", "Status", "Statement", "Assumes"
    head = "".join(f'<th style="text-align:left">{title}</th>' for title in titles)
    return (
        f"<style>{MATRIX_STYLE}</style><table>"
        + "".join(f"<tr>{row}</tr>" for row in [head, *rows])
        + "</table>"
    )
