"""Results about codes as they are reported: operators and polynomials as text, and short strings whole."""

from collections import Counter
from collections.abc import Iterator

from relcert.algebra.laurent import spell
from relcert.algebra.presentations import Json
from relcert.certificates.checker.codes.statements import operator as spelt

from .blocks import Block, Table, say

STEPS = {"x": (1, 0), "y": (0, -1)}

LONGEST_STRING = 64  # hops
MOST_STRINGS = 64  # anyons


def polynomials(terms: Json, components: int, modulus: int) -> list[str]:
    parts: list[dict[tuple[int, ...], int]] = [{} for _ in range(components)]
    for k, i, j, c in terms:
        parts[k][i, j] = c
    return [spell(part, modulus) for part in parts]


def string(code: Json, anyons: Json, start: list[int], axis: str, length: int) -> tuple[Json, Json]:
    """The terms of a product of hops, from a combination of the basis; and those of its syndrome."""
    operator, syndrome = Counter[tuple[int, int, int]](), Counter[tuple[int, int, int]]()

    def add(total: Counter[tuple[int, int, int]], terms: Json, scale: int, hops: int) -> None:
        for k, i, j, c in terms if scale else ():
            total[k, i + hops * STEPS[axis][0], j + hops * STEPS[axis][1]] += scale * c

    current = start
    for hops in range(length):
        following = [0] * len(anyons)
        for scale, anyon in zip(current, anyons, strict=True):
            if scale:
                hop = anyon[f"hop_{axis}"]
                add(operator, hop["operator"], scale, hops)
                following = [a + scale * b for a, b in zip(following, hop["becomes"], strict=True)]
        for scale, anyon in zip(following, anyons, strict=True):
            # What fuses to nothing is removed.
            add(operator, anyon["power"], scale // anyon["order"], hops + 1)
        current = [scale % anyon["order"] for scale, anyon in zip(following, anyons, strict=True)]
    for anyon, first, last in zip(anyons, start, current, strict=True):
        add(syndrome, anyon["syndrome"], first, 0)
        add(syndrome, anyon["syndrome"], -last, length)
    operator_terms, syndrome_terms = (
        [[*term, c % code["d"]] for term, c in total.items() if c % code["d"]]
        for total in (operator, syndrome)
    )
    return operator_terms, syndrome_terms


def topological_order(question: Json, value: Json) -> Json:
    code = question["code"]

    def operator(terms: Json) -> list[str]:
        return polynomials(terms, 2 * code["qudits"], code["d"])

    if not value["topological"]:
        return {**value, "witness": operator(value["witness"])}
    anyons = value["anyons"]
    reported = {key: value[key] for key in ("topological", "fusion_group", "spin_counts")}
    listed = [{**a, "syndrome": polynomials(a["syndrome"], len(code["labels"]), code["d"])} for a in anyons]
    for anyon in listed:
        anyon["power"] = operator(anyon["power"])
    for axis in STEPS:
        period = reported[f"period_{axis}"] = value.get(f"period_{axis}") or value[f"period_{axis}_divides"]
        for number, anyon in enumerate(listed):
            hop = anyon[f"hop_{axis}"]
            anyon[f"hop_{axis}"] = {**hop, "operator": operator(hop["operator"])}
            anyon[f"string_{axis}"] = None
            if period <= LONGEST_STRING and len(anyons) <= MOST_STRINGS:
                start = [int(k == number) for k in range(len(anyons))]
                anyon[f"string_{axis}"] = operator(string(code, anyons, start, axis, period)[0])
    reported |= {f"period_{axis}_minimal": f"period_{axis}" in value for axis in STEPS}
    reported |= {"name": value.get("name"), "anyons": listed}
    return reported | {"braiding": value["braiding"], "pairs": value["pairs"]}


def logical_operators(question: Json, value: Json) -> Json:
    pairs = [{**pair, **{key: spelt(question["code"], pair[key]) for key in "xz"}} for pair in value["pairs"]]
    return {**value, "pairs": pairs}


def distance(question: Json, value: Json) -> Json:
    return {**value, "operator": value["operator"] and spelt(question["code"], value["operator"])}


VALUES = {
    "topological_order": topological_order,
    "logical_operators": logical_operators,
    "distance": distance,
    "distance_bound": distance,
}


def _anyons(question: Json, value: Json) -> Iterator[Block]:
    if anyons := value.get("anyons"):
        code = question["code"]
        syndromes = (polynomials(anyon["syndrome"], len(code["labels"]), code["d"]) for anyon in anyons)
        rows = [
            (
                f"v{k + 1}",
                str(anyon["order"]),
                str(anyon["spin"]),
                " ".join(map(str, value["braiding"][k])),
                f"[{', '.join(parts)}]",
            )
            for k, (anyon, parts) in enumerate(zip(anyons, syndromes, strict=True))
        ]
        yield Table(("anyon", "order", "spin", "braiding", "syndrome"), rows)


def _pairs(question: Json, value: Json) -> Iterator[Block]:
    pairs = enumerate(logical_operators(question, value)["pairs"], 1)
    yield Table((), [(f"{key.upper()}{number}", pair[key]) for number, pair in pairs for key in "xz"])


def _witness(question: Json, value: Json) -> Iterator[Block]:
    if value["operator"]:
        yield say("a logical operator: {}", spelt(question["code"], value["operator"]))


ANSWERS = {
    "topological_order": _anyons,
    "logical_operators": _pairs,
    "distance": _witness,
    "distance_bound": _witness,
}
