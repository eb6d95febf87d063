"""The results about codes, in words."""

from collections import Counter

from ..shapes import Json, counted, label, quoted

MOST_SPINS = 8  # that are spelled out
LONGEST_STRING = 32  # qubits; an operator on more is written by its factors

CHIRALITY = "spins are fractions of a turn, with x to the right and y up; a mirror image negates them"
LOGICAL = "a logical operator commutes with every stabilizer and is no product of them, even up to a phase"


def operator(code: Json, terms: Json, phase: int | None = None) -> str:
    """A product of X[qudit, cell] and Z[qudit, cell]. With a phase, it is exp(i pi phase / d) X^a Z^b."""
    qudits, modulus = code["qudits"], code["d"]
    powers: dict[tuple[int, ...], list[int]] = {}
    for component, *site, power in terms:
        powers.setdefault((component % qudits, *site), [0, 0])[component // qudits] += power
    if modulus == 2:
        letters = {place: "IZXY"[a % 2 * 2 + b % 2] for place, (a, b) in sorted(powers.items())}
        sign = "" if phase is None else ("", "i ", "-", "-i ")[(phase - [*letters.values()].count("Y")) % 4]
        if qudits <= LONGEST_STRING and ("phases" in code or {len(place) for place in letters} == {1}):
            return sign + "".join(letters.get((qudit,), "I") for qudit in range(qudits))
        factors = [(letter, place, 1) for place, letter in letters.items()]
    else:
        sign = f"zeta({2 * modulus})^{phase} " if phase else ""
        factors = [
            ("XZ"[k], place, n) for place, pair in sorted(powers.items()) for k, n in enumerate(pair) if n
        ]
    written = (f"{letter}[{','.join(map(str, place))}]" + f"^{n}" * (n > 1) for letter, place, n in factors)
    return sign + (" ".join(written) or "1")


def about(code: Json, *results: str) -> list[str]:
    lines = [
        *results,
        f"{quoted(code['name'])} has {counted(code['qudits'], 'qudit')} of dimension {code['d']}",
    ]
    if "phases" not in code:
        lines[-1] += (
            " in each cell; the stabilizers' phases are chosen so that some state is fixed by them all"
        )
    if code["d"] > 2:
        lines.append(f"on each qudit, Z X = zeta({code['d']}) X Z")
    phases = code.get("phases", [None] * len(code["labels"]))
    for name, terms, phase in zip(code["labels"], code["stabilizers"], phases, strict=True):
        lines.append(f"stabilizer {quoted(name)}: {operator(code, terms, phase)}")
    return list(map(label, lines))


def place(question: Json) -> str:
    vectors = ", ".join(str(tuple(vector)) for vector in question["torus"])
    return f"on the torus {vectors}, " if vectors else ""


def parameters(code: Json, value: Json, *distance: int) -> str:
    """Without a subscript, the brackets speak of qubits."""
    if value["k"] is None:
        return f"a code on {value['n']} qudits"
    subscript = f"_{code['d']}" if code["d"] > 2 else ""
    return f"[[{', '.join(map(str, (value['n'], value['k'], *distance)))}]]{subscript}"


def with_phases(code: Json) -> str:
    """Stabilizers that mix X and Z may contradict each other as they are written."""
    is_frustrable = "phases" not in code and any(
        len({term[0] < code["qudits"] for term in terms}) > 1 for terms in code["stabilizers"]
    )
    return ", with phases chosen so that the code space is not empty" * is_frustrable


def topological_order(question: Json, value: Json) -> list[str]:
    code = question["code"]
    if not value["topological"]:
        witness = f"{operator(code, value['witness'])} commutes with every stabilizer but is not one"
        return about(code, f"{quoted(code['name'])} is not topological: {witness}")
    counts = value["spin_counts"]
    spins = [f"{count} of spin {spin}" for spin, count in counts.items()]
    factors = (f"Z_{n}" + (f"^{k}" if k > 1 else "") for n, k in Counter(value["fusion_group"]).items())
    parts = [
        f"{quoted(code['name'])} is topological" + (f" ({value['name']})" if "name" in value else ""),
        f"fusion group {' x '.join(factors) or '1'}",
        ", ".join(spins) if len(spins) <= MOST_SPINS else f"{len(spins)} different spins",
    ]
    for axis in "xy":
        if f"period_{axis}" in value:
            parts.append(f"period {value[f'period_{axis}']} in {axis}")
        else:
            parts.append(f"period {value[f'period_{axis}_divides']} in {axis}, not certified minimal")
    return about(code, "; ".join(parts), CHIRALITY)


def code_space(question: Json, value: Json) -> list[str]:
    code = question["code"]
    result = f"{place(question)}the code space of {quoted(code['name'])} has dimension {value['dimension']}"
    size = parameters(code, value) if value["dimension"] else "the stabilizers' signs contradict each other"
    return about(code, f"{result}: {size}{with_phases(code)}")


def logical_operators(question: Json, value: Json) -> list[str]:
    code, pairs = question["code"], value["pairs"]
    lines = [
        f"{place(question)}{quoted(code['name'])} is {parameters(code, value)}, "
        f"with a symplectic basis of {counted(len(pairs), 'pair')} of logical operators{with_phases(code)}"
    ]
    for number, pair in enumerate(pairs, 1):
        order = f", of order {pair['order']}" * (code["d"] > 2)
        lines += [f"logical {key.upper()}{number}{order}: {operator(code, pair[key])}" for key in "xz"]
    return about(
        code, *lines, "in a pair, Z X = zeta(order) X Z; all else commutes, with the stabilizers too"
    )


def distance(question: Json, value: Json) -> list[str]:
    code, weight = question["code"], value["distance"]
    result = f"{place(question)}{quoted(code['name'])} has distance {weight}: "
    result += parameters(code, value, weight) + with_phases(code)
    return about(code, result, f"a lightest logical operator: {operator(code, value['operator'])}", LOGICAL)


def distance_bound(question: Json, value: Json) -> list[str]:
    code, is_lower = question["code"], question["relation"] == ">="
    wording = (
        ("at least" if is_lower else "at most")
        if value["holds"]
        else "less than"
        if is_lower
        else "more than"
    )
    result = f"{place(question)}{quoted(code['name'])} has distance {wording} {question['bound']}"
    lines = [result + with_phases(code)]
    if value["operator"] is not None:
        lines.append(f"a logical operator: {operator(code, value['operator'])}")
    return about(code, *lines, LOGICAL)
