"""What the claims of a report are about, each thing once."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from relcert.algebra.presentations import Json
from relcert.certificates.checker.codes.statements import operator
from relcert.certificates.checker.shapes import canonical

from ..blocks import Block, Equation, Sentence, Table, as_html, count, inline_html, say
from ..formulas import Formula, call, fence, joined, matrix, name, row, text, times, total
from ..matrices import dense
from ..words import objects_of

MOST_RELATIONS = 40
MOST_ROWS = 24
LARGEST_MATRIX = 8
MOST_MATRICES = 8
MOST_UNFOLDED = 24  # equations and rows of tables


def objects(questions: Iterable[Json]) -> str:
    """As HTML. If they would push the results far down the page, each has its details folded."""
    described = list(_descriptions(questions))
    details = (block for _, *blocks in described for block in blocks)
    if sum(map(_height, details)) <= MOST_UNFOLDED:
        return "".join(as_html(block for blocks in described for block in blocks))
    return "".join(
        f"<details><summary>{inline_html(*first.parts)}</summary>{''.join(as_html(rest))}</details>"
        if rest and isinstance(first, Sentence)
        else "".join(as_html([first]))
        for first, *rest in described
    )


def _height(block: Block) -> int:
    """The only details that are a sentence are a long presentation."""
    return (
        len(block.rows) if isinstance(block, Table) else MOST_RELATIONS if isinstance(block, Sentence) else 1
    )


def _descriptions(questions: Iterable[Json]) -> Iterator[list[Block]]:
    """Each starts with a sentence."""
    seen = set[object]()
    for question in questions:
        for sentences in objects_of(question, MOST_RELATIONS):
            if tuple(sentences) not in seen:
                seen.add(tuple(sentences))
                yield [*sentences]
        for key, describe in (("model", _model), ("fusion", _ring), ("code", _code), ("matrix", _matrix)):
            if isinstance(data := question.get(key), dict) and (identity := canonical(data)) not in seen:
                seen.add(identity)
                yield list(describe(data))


def _model(model: Json) -> Iterator[Block]:
    title, size, whose = name(model["name"]), model["dimension"], name(model["presentation"]["name"])
    yield say("{} is a model of {} by {} matrices.", title, whose, f"{size} × {size}")
    if size <= LARGEST_MATRIX and len(model["matrices"]) <= MOST_MATRICES:
        for generator, rows in zip(model["presentation"]["generators"], model["matrices"], strict=True):
            yield Equation(call(title, name(generator)), dense(model["field"], rows))


def _ring(ring: Json) -> Iterator[Block]:
    labels = [name(label) if label[:1].isalpha() else text(label) for label in ring["labels"]]
    yield say("{} is a fusion ring on {}.", name(ring["name"]), fence("{", joined(",", labels), "}"))
    products: dict[tuple[int, int], Formula] = {}
    for (a, b), rules in groupby(sorted(ring["rules"]), lambda rule: (rule[0], rule[1])):
        products[a, b] = total(times(copies, labels[c]) for _, _, c, copies in rules)
    shown = [(a, b) for a, b in products if a and b and (a <= b or products[a, b] != products.get((b, a)))]
    if len(shown) <= MOST_ROWS:
        yield from (Equation(row(labels[a], "x", labels[b]), products[a, b]) for a, b in shown)


def _code(code: Json) -> Iterator[Block]:
    qudits = (
        count(code["qudits"], "qubit")
        if code["d"] == 2
        else f"{count(code['qudits'], 'qudit')} of dimension {code['d']}"
    )
    where = "" if "phases" in code else " in each cell"
    yield say(
        "{} is a code on {}{}, with {}.",
        name(code["name"]),
        qudits,
        where,
        count(len(code["labels"]), "stabilizer"),
    )
    if len(code["labels"]) <= MOST_ROWS:
        phases = code.get("phases", [None] * len(code["labels"]))
        listed = zip(code["labels"], code["stabilizers"], phases, strict=True)
        yield Table((), [(label, operator(code, terms, phase)) for label, terms, phase in listed])


def _matrix(data: Json) -> Iterator[Block]:
    title, rows = name(data["name"]), data["rows"]
    ring = f"modulo {data['modulus']}" if data["modulus"] else "of integers"
    yield say("{} is a {} matrix {}.", title, f"{len(rows)} × {len(rows[0])}", ring)
    if max(len(rows), len(rows[0])) <= MOST_ROWS:
        yield Equation(title, matrix(rows))
