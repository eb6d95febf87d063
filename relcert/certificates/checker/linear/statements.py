"""The results about matrices, in words."""

from itertools import groupby

from ..shapes import Json, label

LONGEST = 150  # entries that are spelled out
LONGEST_RUN = 5


def spelled(rows: Json) -> str:
    if sum(map(len, rows)) > LONGEST:
        return f"the {len(rows)} x {len(rows[0])} matrix in the header"
    return label(str(rows))


def about(question: Json, result: str) -> list[str]:
    matrix = question["matrix"]
    ring = f"Z_{matrix['modulus']}" if matrix["modulus"] else "Z"
    return [label(result), label(f"{matrix['name']} is {spelled(matrix['rows'])} over {ring}")]


def canonical_form(question: Json, value: Json) -> list[str]:
    title, kind = question["matrix"]["name"], "Howell" if question["matrix"]["modulus"] else "Hermite"
    relations = f", with relations {spelled(value['relations'])}" if value["relations"] else ""
    return about(question, f"the {kind} form of {title} is {spelled(value['rows'])}{relations}")


def kernel(question: Json, value: Json) -> list[str]:
    span = f"spanned by the rows of {spelled(value['rows'])}" if value["rows"] else "zero"
    return about(question, f"the left kernel of {question['matrix']['name']} is {span}")


def in_span(question: Json, value: Json) -> list[str]:
    vector, title = question["vector"], question["matrix"]["name"]
    if value["member"]:
        return about(question, f"{vector} is in the row span of {title}, as {value['coefficients']} {title}")
    return about(question, f"{vector} is not in the row span of {title}")


def smith(question: Json, value: Json) -> list[str]:
    runs = ((entry, len(list(copies))) for entry, copies in groupby(value["diagonal"]))
    shown = (f"{entry} ({n} times)" if n > LONGEST_RUN else ", ".join([str(entry)] * n) for entry, n in runs)
    return about(
        question, f"the Smith form of {question['matrix']['name']} has diagonal [{', '.join(shown)}]"
    )
