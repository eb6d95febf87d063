"""A certificate's argument, with derivations that the reader can step through."""

from itertools import islice

from relcert.certificates.checker.words.theory import Theory, Word

from ..blocks import as_html, count, inline_html
from ..formulas import plain
from ..proofs.argument import argument
from ..proofs.explaining import named_relations, plan
from ..proofs.outline import Link, Outline
from ..typesetting import mathml
from ..words import word_of
from .graph import Vertex, graph_svg
from .summary import clipped

SHOWN_LEMMAS = 20
SHOWN_STEPS = 60
SHOWN_LETTERS = 24  # of a word, on each side of the part that is rewritten
LONGEST_LABEL = 34


def _marked(theory: Theory, word: Word, start: int, end: int, kind: str) -> str:
    """The word, with what differs from the other marked: all but so many letters at its start and its end."""

    def typeset(letters: Word) -> str:
        return mathml(word_of(theory, letters)) if letters else ""

    before, middle, after = word[:start], word[start : len(word) - end], word[len(word) - end :]
    marked = typeset(middle[: 2 * SHOWN_LETTERS]) + " …" * (len(middle) > 2 * SHOWN_LETTERS)
    parts = (
        "… " * (start > SHOWN_LETTERS),
        typeset(before[-SHOWN_LETTERS:]),
        f' <mark class="{kind}">{marked or 1}</mark> ',
    )
    return "".join([*parts, typeset(after[:SHOWN_LETTERS]), " …" * (end > SHOWN_LETTERS)])


def _shared(first: Word, second: Word) -> int:
    """The length of their common beginning."""
    return next(
        (k for k, (x, y) in enumerate(zip(first, second, strict=False)) if x != y),
        min(len(first), len(second)),
    )


def _step(outline: Outline, theory: Theory, link: Link, anchors: dict[int, str]) -> str:
    start = _shared(link.before, link.after)
    end = _shared(link.before[start:][::-1], link.after[start:][::-1])
    reason = inline_html(*outline.reason(link).parts)
    if link.record in anchors:
        reason = f'<a href="#{anchors[link.record]}">{reason}</a>'
    old, new = _marked(theory, link.before, start, end, "old"), _marked(theory, link.after, start, end, "new")
    return f'<li>{old}<br>= {new} <span class="reason">by {reason}</span></li>'


def _steps(outline: Outline, number: int, anchors: dict[int, str]) -> str:
    links = outline.links(number)
    rows = [_step(outline, outline.theory_of[number], link, anchors) for link in islice(links, SHOWN_STEPS)]
    rest = sum(1 for _ in links)
    more = f"<p>{count(rest, 'more step')}: see <code>relcert explain --all --lemma {abs(number)}</code></p>"
    return f'<ol class="steps">{"".join(rows)}</ol>{more * bool(rest)}'


def _lemma(outline: Outline, number: int, anchors: dict[int, str]) -> str:
    equation = outline.equation(number)
    said = mathml(equation) if len(plain(equation)) <= 200 else clipped(plain(equation), 200)
    summary = f"<summary>Lemma {number}: {said}</summary>"
    return (
        f'<details class="lemma" id="{anchors[number]}">{summary}{_steps(outline, number, anchors)}</details>'
    )


def proof(outline: Outline, anchor: str) -> str:
    direct, shown, folded = plan(outline, None, SHOWN_LEMMAS)
    anchors = {number: f"{anchor}-lemma-{number}" for number in shown}
    parts = list(as_html([*named_relations(outline), *argument(outline)]))
    parts += [f'<div class="lemma">{_steps(outline, number, anchors)}</div>' for number in direct]
    uses = {n: [anchors[other] for other in outline.uses(n) if other in anchors] for n in shown}
    if shown:
        parts.append(f"<h4>{count(len(shown), 'lemma')}{f' of {len(shown) + folded:,}' * bool(folded)}</h4>")
    if any(uses.values()):
        equations = {number: plain(outline.equation(number)) for number in shown}
        labels = {
            n: f"{n}: {x}" if len(x) <= LONGEST_LABEL else f"{n}: {x[: LONGEST_LABEL - 1]}…"
            for n, x in equations.items()
        }
        vertices = {anchors[n]: Vertex(labels[n], equations[n], uses[n]) for n in shown}
        parts.append(graph_svg(vertices, "Each lemma is joined to those on its right that it uses."))
    parts += [_lemma(outline, number, anchors) for number in shown]
    is_short = len(direct) == 1 and not shown
    return (
        f"<details{' open' * is_short}><summary>The proof</summary>{''.join(parts)}</details>"
        if parts
        else ""
    )
