"""A proof as text for the terminal, or as LaTeX for a paper."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from itertools import islice

from relcert.certificates.outline import Outline, Power, spell
from relcert.errors import InputError

# What is shown unless everything is asked for.
SHOWN_LEMMAS = 25
SHOWN_STEPS = 200
SHOWN_RECORDS = 10
ALIGNED_WIDTH = 70


def chosen_lemmas(outline: Outline, lemma: int | None, whole: bool) -> tuple[list[int], int]:
    """The lemmas to show, from the top down, and how many stay folded."""
    if lemma is not None and lemma not in outline.lemmas:
        raise InputError(f"this certificate has no lemma {lemma}")
    ordered = outline.top_down(outline.main_lemmas() if lemma is None else [lemma])
    shown = ordered if whole else ordered[:SHOWN_LEMMAS]
    return shown, len(ordered) - len(shown)


def _chain(outline: Outline, lemma: int, most: int | None) -> list[tuple[list[Power], str]]:
    """Each word after the first, with its reason. A run of cancellations is one link."""
    links: list[tuple[list[Power], str]] = []
    for step in islice(outline.steps(lemma), most):
        if links and step.reason == links[-1][1] == "cancellation":
            links.pop()
        links.append((step.result, step.reason))
    if most is not None and outline.step_count(lemma) > most:
        links.append((outline.sides(lemma)[1], f"{outline.step_count(lemma) - most:,} more steps"))
    return links


def as_text(outline: Outline, lemma: int | None = None, whole: bool = False) -> Iterator[str]:
    verdict, most = outline.verdict, None if whole else SHOWN_RECORDS
    shown, folded = chosen_lemmas(outline, lemma, whole)
    yield f"{verdict.status} {verdict.name}: {verdict.statement[0]}"
    yield from (f"  {line}" for line in verdict.statement[1:])
    yield "\nArgument"
    for rule, numbers, meaning in outline.other_records():
        where = f"record {numbers[0]}" if len(numbers) == 1 else f"{len(numbers):,} records"
        yield textwrap.fill(
            f"{rule} ({where}): {meaning}", 110, initial_indent="  ", subsequent_indent="    "
        )
        equations = [number for number in numbers if number in outline.theory_of]
        yield from (f"    {number}: {outline.equation(number)}" for number in equations[:most])
    if axioms := outline.axioms():
        yield "\nRelations used"
        yield from (f"  {axiom}" for axiom in axioms)
    for number in shown:
        links = [
            (spell(word), reason) for word, reason in _chain(outline, number, None if whole else SHOWN_STEPS)
        ]
        width = min(max((len(word) for word, _ in links), default=0), ALIGNED_WIDTH)
        yield f"\nLemma {number}: {outline.equation(number)}"
        yield f"    {spell(outline.sides(number)[0])}"
        yield from (f"  = {word:{width}}   by {reason}" for word, reason in links)
    if folded:
        yield f"\n{folded:,} more lemmas are folded; show one with --lemma N, or all with --all."


def as_latex(outline: Outline, lemma: int | None = None, whole: bool = False) -> Iterator[str]:
    """A fragment that needs only amsmath. Lemmas come before their uses."""
    verdict = outline.verdict
    shown, folded = chosen_lemmas(outline, lemma, whole)
    name, statement = _escaped(verdict.name), _escaped(verdict.statement[0])
    yield rf"\noindent\textbf{{{name}}} ({verdict.status}): \texttt{{{statement}}}."
    if verdict.assumes:
        yield f"It assumes {_escaped(', '.join(entry['name'] for entry in verdict.assumes))}."
    for rule, numbers, meaning in outline.other_records():
        yield "\n" + _escaped(meaning)
        for number in numbers[: None if whole else SHOWN_RECORDS] if rule == "define" else ():
            yield rf"Definition {number}: ${' = '.join(map(_math, outline.sides(number)))}$."
    for number in sorted(shown):
        left, right = outline.sides(number)
        yield "\n" + rf"\medskip\noindent\textbf{{Lemma {number}.}} ${_math(left)} = {_math(right)}$."
        links = _chain(outline, number, None if whole else SHOWN_STEPS)
        rows = [rf"  &= {_math(word)} && \text{{by {_escaped(reason)}}}" for word, reason in links]
        if rows:
            yield "\\begin{align*}\n" + f"  {_math(left)}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"
    if folded:
        yield f"\nThe certificate holds {folded:,} more lemmas."


_TEXT_SYMBOLS = {
    "\\": "backslash",
    "^": "asciicircum",
    "~": "asciitilde",
    "<": "less",
    ">": "greater",
    "|": "bar",
}


def _greek(character: str) -> str:
    """The LaTeX command for a Greek letter that has one, or nothing."""
    match = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    name = match.group(2).lower().replace("lamda", "lambda") if match else "omicron"
    if match and match.group(1) == "CAPITAL":
        return f"\\{name.title()} " if character in "ΓΔΘΛΞΠΣΥΦΨΩ" else ""
    return "" if name == "omicron" else f"\\{name} "


def _escaped(text: str) -> str:
    def escape(character: str) -> str:
        if character in _TEXT_SYMBOLS:
            return rf"\text{_TEXT_SYMBOLS[character]}{{}}"
        if character in "#$%&_{}":
            return "\\" + character
        return f"${_greek(character)}$" if _greek(character) else character

    return "".join(map(escape, text))


def _math(powers: list[Power]) -> str:
    return (
        r"\,".join(_letter(name) + ("" if exponent == 1 else f"^{{{exponent}}}") for name, exponent in powers)
        or "1"
    )


def _letter(name: str) -> str:
    """Trailing digits and indices become a subscript."""
    stem, _, indices = name.rstrip("]").partition("[")
    base = stem.rstrip("0123456789")
    subscript = ",".join(filter(None, [stem[len(base) :], indices]))
    base = base.rstrip("_") or base if subscript else base
    is_symbol = len(base) == 1
    base = "".join(_greek(character) or character for character in base.replace("_", r"\_").replace("@", "d"))
    written = base if is_symbol else rf"\mathit{{{base}}}"
    return f"{written}_{{{subscript}}}" if subscript else written
