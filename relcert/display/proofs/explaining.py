"""A proof as text for the terminal, or as LaTeX for a paper."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from relcert.errors import InputError

from .. import blocks
from ..answers import answer
from ..blocks import Block, Chain, Sentence, Table, as_sentence, count, inline_latex, say
from ..formulas import plain
from ..results import claimed
from ..typesetting import latex_text
from ..words import objects_of, stated, word_of
from .argument import argument
from .outline import Outline

# What is shown unless everything is asked for.
SHOWN_LEMMAS = 25
SHOWN_STEPS = 200


class Plan(NamedTuple):
    direct: list[int]  # the derivations of the claim's own equations, signed
    lemmas: list[int]  # from the top down
    folded: int


def plan(outline: Outline, lemma: int | None, most: int | None) -> Plan:
    if lemma is not None and lemma not in outline.derived:
        raise InputError(f"this certificate has no lemma {lemma}")
    conclusion = outline.records[outline.records[-1][1]]
    cited = (
        {"equal": conclusion[-1], "equal_form": conclusion[-1:]}.get(conclusion[0], [])
        if lemma is None
        else []
    )
    main = outline.main_lemmas()
    direct = [n for n in cited if abs(n) in main] if len(cited) <= SHOWN_LEMMAS else []
    ordered = outline.top_down(main if lemma is None else [lemma])
    ordered = [number for number in ordered if number not in direct and -number not in direct]
    return Plan(direct, ordered[:most], len(ordered) - len(ordered[:most]))


def chain(outline: Outline, lemma: int, most: int | None) -> Chain:
    theory, links = outline.theory_of[lemma], outline.links(lemma)
    left, right = theory.equations[lemma]
    shown = [(word_of(theory, link.after), outline.reason(link)) for link in islice(links, most)]
    if rest := sum(1 for _ in links):
        shown.append((word_of(theory, right), say(count(rest, "more step"))))
    return Chain(word_of(theory, left), shown)


def _proof(outline: Outline, chosen: Plan, whole: bool) -> list[Block]:
    told = [
        *argument(outline, whole),
        *(chain(outline, n, None if whole else SHOWN_STEPS) for n in chosen.direct),
    ]
    conclusion = outline.records[outline.records[-1][1]]
    others = [abs(n) for n in conclusion[-1] if n not in chosen.direct] if conclusion[0] == "equal" else []
    reasons = [outline.source(n).parts for n in dict.fromkeys(others)][:SHOWN_LEMMAS]
    return told + [Sentence(("It holds by ", *parts, ".")) for parts in reasons]


def named_relations(outline: Outline) -> list[Block]:
    """Those that the proof uses, and cites by their names."""
    used = (number for number, record in outline.numbered() if record[0] == "axiom")
    sources = ((outline.source(number).parts, number) for number in used)
    rows = [(parts[1], outline.equation(number)) for parts, number in sources if parts[0] == "relation "]
    return [say("The relations used are:"), Table((), list(dict.fromkeys(rows)))] if rows else []


def _context(statement: list[str]) -> list[str]:
    """Its further lines, but for a list of rules that the answer has laid out."""
    return [claimed(line) for line in dict.fromkeys(statement[1:]) if not line.startswith("its rules are ")]


def as_text(outline: Outline, lemma: int | None = None, whole: bool = False) -> Iterator[str]:
    verdict, chosen = outline.verdict, plan(outline, lemma, None if whole else SHOWN_LEMMAS)
    yield f"{verdict.status} {verdict.name}: {verdict.statement[0]}"
    yield from (f"  {line}" for line in blocks.as_text(answer(verdict.question, verdict.value, whole)))
    yield from (f"  {line}" for line in _context(verdict.statement))
    if lemma is None:
        yield "\nProof"
        for block in [*named_relations(outline), *_proof(outline, chosen, whole)]:
            yield from (line if isinstance(block, Chain) else f"  {line}" for line in blocks.as_text([block]))
    for number in chosen.lemmas:
        yield f"\nLemma {number}: {plain(outline.equation(number))}"
        yield from blocks.as_text([chain(outline, number, None if whole else SHOWN_STEPS)])
    if chosen.folded:
        yield f"\n{chosen.folded:,} more lemmas are folded; show one with --lemma N, or all with --all."


def as_latex(outline: Outline, lemma: int | None = None, whole: bool = False) -> Iterator[str]:
    """A fragment that needs only amsmath. Lemmas come before their uses, and count from 1."""
    verdict, chosen = outline.verdict, plan(outline, lemma, None if whole else SHOWN_LEMMAS)
    question, headline = verdict.question, verdict.statement[0]
    yield "\\begingroup\\allowdisplaybreaks\\sloppy"
    title = verdict.name + (", against the claim" if verdict.status == "refuted" else "")
    yield rf"\noindent\textbf{{Theorem}} ({latex_text(title)})\textbf{{.}}"
    objects = [sentence for sentences in objects_of(question) for sentence in sentences]
    typeset = stated(question, verdict.value)
    yield from blocks.as_latex([*objects, typeset or as_sentence(headline)])
    yield from blocks.as_latex(answer(question, verdict.value, whole))
    # What has been typeset is not said again, but the rest of the statement is.
    said = ["is the group <", "is the monoid <", " generated by {", " sends "] * bool(objects or typeset)
    if rest := [
        line
        for line in _context(verdict.statement)
        if line.startswith("assuming ") or not any(x in line for x in said)
    ]:
        yield (
            "\\begin{itemize}\n"
            + "".join(f"  \\item {{}}{latex_text(line)}\n" for line in rest)
            + "\\end{itemize}"
        )
    # Some proofs out of many would not convince. Then the lemmas that are cited are only stated.
    cited = {used for number in chosen.direct for used in outline.uses(abs(number))}
    lemmas = sorted((cited | {lemma} if lemma else cited) if chosen.folded else chosen.lemmas)
    outline.labels = {number: label for label, number in enumerate(lemmas, 1)}
    for number, label in outline.labels.items():
        yield "\n" + rf"\medskip\noindent\textbf{{Lemma {label}.}} {inline_latex(outline.equation(number))}."
        if not chosen.folded or number == lemma:
            yield from blocks.as_latex([chain(outline, number, None if whole else SHOWN_STEPS)])
    yield "\n" + r"\medskip\noindent\textit{Proof.}"
    yield from blocks.as_latex([*named_relations(outline), *_proof(outline, chosen, whole)])
    if chosen.folded:
        held = count(len(chosen.lemmas) + chosen.folded, "lemma")
        yield f"The certificate proves the {held} on which this rests. % `explain --all` writes them out."
    yield r"\hfill\fbox{\rule{0pt}{2pt}\rule{2pt}{0pt}}\par\endgroup"


def as_document(outline: Outline, lemma: int | None = None, whole: bool = False) -> Iterator[str]:
    yield "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}"
    yield from as_latex(outline, lemma, whole)
    yield "\\end{document}"
