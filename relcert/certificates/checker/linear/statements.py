"""The results about matrices, in words."""

import json
from itertools import groupby

from ..shapes import Json, integer, integers, quoted, sequence, truth

LONGEST = 150  # entries that are spelled out within a sentence
LONGEST_RUN = 5


def spelled(rows: Json, letter: str) -> tuple[str, list[str]]:
    """A matrix for a sentence; and if it is too large for that, the line that gives it."""
    if sum(map(len, sequence(rows))) <= LONGEST:
        return json.dumps(rows), []
    title = f"the {len(rows)} x {len(rows[0])} matrix ({letter})"
    return title, [f"{title} is {json.dumps(rows)}"]


def about(question: Json, result: str, *details: str) -> list[str]:
    matrix = question["matrix"]
    ring = f"Z_{matrix['modulus']}" if integer(matrix["modulus"], 0) else "Z"
    return [result, f"{name_of(question)} is {json.dumps(matrix['rows'])} over {ring}", *details]


def name_of(question: Json) -> str:
    return quoted(question["matrix"]["name"])


def canonical_form(question: Json, value: Json) -> list[str]:
    kind = "Howell" if question["matrix"]["modulus"] else "Hermite"
    (form, form_lines), (kernel, kernel_lines) = spelled(value["rows"], "H"), spelled(value["relations"], "K")
    result = f"the {kind} form of {name_of(question)} is {form}"
    relations = f", with relations {kernel}" if value["relations"] else ""
    return about(question, result + relations, *form_lines, *kernel_lines)


def kernel(question: Json, value: Json) -> list[str]:
    rows, lines = spelled(value["rows"], "K")
    span = f"spanned by the rows of {rows}" if value["rows"] else "zero"
    return about(question, f"the left kernel of {name_of(question)} is {span}", *lines)


def in_span(question: Json, value: Json) -> list[str]:
    vector, title = integers(question["vector"]), name_of(question)
    if truth(value["member"]):
        return about(question, f"{vector} is in the row span of {title}, as {value['coefficients']} {title}")
    return about(question, f"{vector} is not in the row span of {title}")


def smith(question: Json, value: Json) -> list[str]:
    runs = ((entry, len(list(copies))) for entry, copies in groupby(integers(value["diagonal"])))
    shown = (f"{entry} ({n} times)" if n > LONGEST_RUN else ", ".join([str(entry)] * n) for entry, n in runs)
    return about(question, f"the Smith form of {name_of(question)} has diagonal [{', '.join(shown)}]")
