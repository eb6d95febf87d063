"""Generated programs, run by the importer and by GAP itself, must leave the same relators and subgroup."""

import json
import shutil
import subprocess
from random import Random

import pytest

import relcert

PROGRAMS = 120
PRINTED = ["aB2, (ac)^3", "[a,b]c^-2", "(Ab)2c = 1", "a^b"]
REPORT = """
Print("@", [List(RelatorsOfFpGroup(G), LetterRepAssocWord),
  List(GeneratorsOfGroup(H), w -> LetterRepAssocWord(UnderlyingElement(w)))], "\\n");
"""


def number(random, depth=2):
    if depth == 0 or random.random() < 0.5:
        return random.choice(["n", "1", "2", "3", "-1", "-2"])
    a, b = number(random, depth - 1), number(random, 0)
    return random.choice([f"({a} + {b})", f"({a} - {b} * 2)", f"({a} mod 3)", f"(-2^2 + {a})", "(2 * n / 2)"])


def word(random, atoms, depth=2):
    if depth == 0 or random.random() < 0.2:
        return random.choice(atoms)
    a, b, atom, n = (
        word(random, atoms, depth - 1),
        word(random, atoms, depth - 1),
        random.choice(atoms),
        number(random),
    )
    products = [
        f"{a} * {b}",
        f"{a} / {b}",
        f"({a})^{n}",
        f"{atom}^{n} * {b}",
        f"({a})^({b})",
        f"{a} * {atom}^{atom}",
    ]
    return random.choice([*products, f"Comm({a}, {b})", f"Inverse({a})", f"Product([{a}, {b}])"])


def program(random):
    def w(*more):
        return word(random, ["a", "b", "F.3", "F.a", "g[2]", *more])

    statements = [
        lambda: f"Add(r, {w()});",
        lambda: f"Add(s, {w()});",
        lambda: f"Append(r, [{w()}, {w()}]);",
        lambda: f"r := Concatenation(r, List([1..3], i -> {w('g[i]')}));",
        lambda: f"r[1] := {w()};",
        lambda: "Add(r, a); Add(r, b); Remove(r, 2); Unbind(r[Length(r)]);",
        lambda: f"s := {random.choice(['r', 'ShallowCopy(r)'])};",
        lambda: f"a := {word(random, ['a', 'b', 'F.3'], 1)};",
        lambda: f"n := {number(random)} mod 4;",
        lambda: (
            f"for i in [1..3] do for j in [i..3] do if i < j and not j = n then"
            f" Add(r, {w('F.(i)', 'F.(j)')});"
            f" elif i = n or i > 2 then Add(s, {w()}); fi; od; od;"
        ),
        lambda: f'Append(r, ParseRelators(F, "{random.choice(PRINTED)}"));',
        lambda: "Length(r);",
    ]
    start = 'F := FreeGroup("a", "b", "c"); g := GeneratorsOfGroup(F);'
    start += " a := F.1; b := F.2; n := 2; r := [a]; s := [];"
    middle = [random.choice(statements)() for _ in range(5)]
    end = f"G := F / r; H := Subgroup(G, [G.1 * G.3, {word(random, ['G.1', 'G.2'])}]);"
    return "\n".join([start, *middle, end])


def reduced(letters):
    """From relcert's letters to GAP's, freely reduced."""
    kept = []
    for letter in ((x // 2 + 1) * (-1) ** x for x in letters):
        kept = kept[:-1] if kept[-1:] == [-letter] else [*kept, letter]
    return kept


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_generated_programs(tmp_path):
    programs = [program(Random(seed)) for seed in range(PROGRAMS)]
    (tmp_path / "all.g").write_text("".join(text + REPORT for text in programs) + "QUIT;")
    printed = subprocess.run(
        ["gap", "-q", "-A", tmp_path / "all.g"], input="", capture_output=True, text=True
    )
    reports = printed.stdout.replace("\\\n", "").split("@")[1:]
    assert len(reports) == PROGRAMS, printed.stderr
    for text, report in zip(programs, reports, strict=True):
        (tmp_path / "one.g").write_text(text)
        declared = relcert.loads(relcert.convert(tmp_path / "one.g"))._data.declared
        relators = [reduced(left) for _, left, _ in declared["G"].relations]
        assert [relators, list(map(reduced, declared["H"].generators))] == json.loads(report), text
