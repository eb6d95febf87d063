"""A certificate's argument, with derivations that the reader can step through."""

from html import escape
from itertools import islice

from relcert.certificates.outline import Outline, Power, Step

from .graph import Vertex, graph_svg
from .summary import clipped

SHOWN_LEMMAS = 40
SHOWN_STEPS = 150
SHOWN_POWERS = 40  # of a word, on each side of the part that is rewritten


def _word(powers: list[Power]) -> str:
    return " ".join(escape(name) + ("" if n == 1 else f"<sup>{n}</sup>") for name, n in powers)


def _marked(step: Step, part: list[Power], kind: str) -> str:
    before = "… " * (len(step.kept_before) > SHOWN_POWERS) + _word(step.kept_before[-SHOWN_POWERS:])
    after = _word(step.kept_after[:SHOWN_POWERS]) + " …" * (len(step.kept_after) > SHOWN_POWERS)
    middle = _word(part[: 2 * SHOWN_POWERS]) + " …" * (len(part) > 2 * SHOWN_POWERS)
    return f'<code>{before} <mark class="{kind}">{middle or "1"}</mark> {after}</code>'


def _derivation(outline: Outline, number: int, anchors: dict[int, str], is_open: bool) -> str:
    rows = []
    for step in islice(outline.steps(number), SHOWN_STEPS):
        reason = escape(step.reason)
        if step.lemma is not None and step.lemma in anchors:
            reason = f'<a href="#{anchors[step.lemma]}">{reason}</a>'
        rows.append(
            f"<li>{_marked(step, step.old, 'old')}<br>= {_marked(step, step.new, 'new')} by {reason}</li>"
        )
    rest = outline.step_count(number) - len(rows)
    more = (
        f"<p>{rest:,} more steps: see <code>relcert explain --all --lemma {number}</code></p>" if rest else ""
    )
    return (
        f'<details class="lemma" id="{anchors[number]}"{" open" * is_open}>'
        f"<summary>Lemma {number}: <code>{clipped(outline.equation(number), 200)}</code></summary>"
        f'<ol class="steps">{"".join(rows)}</ol>{more}</details>'
    )


def proof(outline: Outline, anchor: str) -> str:
    rules = "".join(
        f"<li><code>{escape(rule)}</code> × {len(numbers):,}: {escape(meaning)}</li>"
        for rule, numbers, meaning in outline.other_records()
    )
    parts = [f"<details><summary>The rules applied</summary><ul>{rules}</ul></details>"]
    if axioms := "".join(f"<li><code>{clipped(axiom, 300)}</code></li>" for axiom in outline.axioms()):
        parts.append(f"<details><summary>The relations used</summary><ul>{axioms}</ul></details>")
    shown = outline.top_down(outline.main_lemmas()[-SHOWN_LEMMAS // 2 :][::-1])[:SHOWN_LEMMAS]
    anchors = {number: f"{anchor}-lemma-{number}" for number in shown}
    if shown:
        uses = {n: [anchors[other] for other in outline.uses(n) if other in anchors] for n in shown}
        graph = graph_svg({anchors[n]: Vertex(str(n), outline.equation(n), uses[n]) for n in shown})
        parts.append(f"<h3>Lemmas ({len(shown)} of {len(outline.lemmas):,})</h3>{graph}")
        first, *others = (_derivation(outline, number, anchors, number == shown[0]) for number in shown)
        parts.append(first)
        if others:
            parts.append(f"<details><summary>The other derivations</summary>{''.join(others)}</details>")
    return "".join(parts)
