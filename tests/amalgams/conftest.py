import re
from random import Random

import pytest
from harness import ROOT

LIBRARY = (ROOT / "relcert/library/clifford_t.rel").read_text()
NEW_NAMES = {"w": "T", "H0": "S", "H1": "g1", "S0": "H", "S1": "g2", "T0": "CZ", "T1": "g3", "CZ": "w"}


def _shuffled(random, entries):
    return random.sample(entries, len(entries))


def _variant(seed=0, kind="monoid", without=(), adding=(), subgroup=True, renamed=False):
    """The library as a user might have written it: in other orders, with no labels and only one model."""
    random = Random(seed)
    text = re.sub(r"(?s)model Gates .*?\n}\n", "", re.sub(r"\n +=", " =", LIBRARY))
    gates = ["w", "H0", "H1", "S0", "S1", "T0", "T1", "CZ"]
    text = text.replace(", ".join(gates), ", ".join(_shuffled(random, gates)))
    cliffords = _shuffled(random, [gate for gate in gates if gate[0] != "T"])
    declaration = f"subgroup Clifford of CliffordT {{ {', '.join(cliffords)} }}"
    text = re.sub(r"subgroup .*", declaration if subgroup else "", text)
    levels = [f"om[{j}]" for j in range(4)] + [
        f"{m}[{j},{k}]" for m in "XH" for k in range(4) for j in range(k)
    ]
    text = re.sub(r"generators om.*\n.*", "generators " + ", ".join(_shuffled(random, levels)), text)
    for family, extra in (("A", ()), ("B", adding)):
        block = re.search(rf"(  relation {family}.*\n)+", text).group()
        kept = [line for line in block.splitlines() if line.split()[1][:-1] not in without]
        lines = [re.sub(r"\w+: ", "", line) for line in _shuffled(random, kept)]
        text = text.replace(block, "\n".join([*lines, *extra, ""]))
    if kind == "group":
        text = re.sub(r"(T\d)\^7", r"\1^-1", text.replace("monoid", "group"))
    if renamed:
        text = re.sub(r"for ([HS]) in", r"for v in", re.sub(r"relation [HS]\^", "relation v^", text))
        text = re.sub(r"\b(w|[HST][01]|CZ)\b", lambda name: NEW_NAMES[name.group()], text)
    return text


@pytest.fixture
def variant():
    return _variant
