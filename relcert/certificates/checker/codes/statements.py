"""The results about codes, in words."""

from collections import Counter

from ..shapes import Json, label

MOST_SPINS = 8  # that are spelled out


def operator(code: Json, terms: Json) -> str:
    """As a product of X[qudit, i, j] and Z[qudit, i, j]."""
    qudits = code["qudits"]
    factors = (
        f"{'XZ'[k // qudits]}[{k % qudits},{i},{j}]" + (f"^{c}" if c > 1 else "") for k, i, j, c in terms
    )
    return " ".join(factors) or "1"


def about(code: Json, result: str) -> list[str]:
    lines = [result, f"{code['name']} has {code['qudits']} qudit(s) of dimension {code['d']} in each cell"]
    for name, terms in zip(code["labels"], code["stabilizers"], strict=True):
        lines.append(f"stabilizer {name}: {operator(code, terms)}")
    return list(map(label, lines))


def topological_order(question: Json, value: Json) -> list[str]:
    code = question["code"]
    if not value["topological"]:
        witness = f"{operator(code, value['witness'])} commutes with every stabilizer but is not one"
        return about(code, f"{code['name']} is not topological: {witness}")
    counts = value["spin_counts"]
    spins = [f"{count} of spin {spin}" for spin, count in counts.items()]
    factors = (f"Z_{n}" + (f"^{k}" if k > 1 else "") for n, k in Counter(value["fusion_group"]).items())
    parts = [
        f"{code['name']} is topological" + (f" ({value['name']})" if "name" in value else ""),
        f"fusion group {' x '.join(factors) or '1'}",
        ", ".join(spins) if len(spins) <= MOST_SPINS else f"{len(spins)} different spins",
    ]
    for axis in "xy":
        if f"period_{axis}" in value:
            parts.append(f"period {value[f'period_{axis}']} in {axis}")
        else:
            parts.append(f"period {value[f'period_{axis}_divides']} in {axis}, not certified minimal")
    return about(code, "; ".join(parts))


def code_space(question: Json, value: Json) -> list[str]:
    code, (first, second) = question["code"], map(tuple, question["torus"])
    size = f"[[{value['n']}, {value['k']}]]" if value["k"] is not None else f"{value['n']} qudits"
    place = f"on the torus {first}, {second}"
    return about(
        code, f"{place}, the code space of {code['name']} has dimension {value['dimension']}: {size}"
    )
