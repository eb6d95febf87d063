"""The Coq sources, and exported theorems."""

import re
import subprocess

import pytest
from harness import ROOT, run
from verified.claims import certificates, write_all

import relcert
from relcert.api.exporting import export_coq
from relcert.certificates.verified.building import SOURCES, make, source_files
from relcert.certificates.verified.running import rule_names

ESCAPES = r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset|\w+_no_check|bypass_check)\b"
MODULE = re.compile(r"(?ms)^Module (\w+)\.\n.*?^End \1\.\n(?=\n(Module |\Z))")
PRIMITIVES = {"int", "lsr", "land", "eqb"}
AWKWARD = """
group equal { generators S, O, fun, word, σ, σ', x[-1]; relation S fun^-2 = word σ x[-1] }
assume Finite in equal: O = σ'
prove list in equal: O S fun^-2 = σ' word σ x[-1] by search
"""


def test_the_sources_have_no_way_round_the_kernel():
    assert SOURCES.resolve() == (ROOT / "verified").resolve()
    for path in source_files():
        if path.suffix == ".v":
            assert re.findall(ESCAPES, path.read_text()) == [], path
    assert not re.search(r"ExtrOcaml(Z|Nat)Int\b", (SOURCES / "Extract.v").read_text())
    assert "Relcert" not in (SOURCES / "Meaning.v").read_text()


def test_the_manual_lists_the_rules_in_range(program):
    section = (
        (ROOT / "docs" / "verified.md").read_text().partition("## What it covers")[2].partition("\n## ")[0]
    )
    rows = [line for line in section.splitlines() if line.startswith("| ")]
    assert {name for row in rows for name in re.findall(r"`(\w+)`", row)} == set(rule_names(program))


def test_the_exported_theorem_is_readable(tmp_path):
    write_all(tmp_path)
    done = run("export", "by_search.cert", "--coq", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "by_search.v\n")
    text = (tmp_path / "by_search.v").read_text()
    assert "says a * b * a * b == 1" in text
    assert "Theorem by_search :\n  equal S3 (a * b * a)%word (b^2)%word." in text
    assert "Module PeakRules." not in text


def test_export_refuses_what_it_cannot_prove(tmp_path):
    relcert.loads("compute form: smith([[2, 4], [6, 8]])").prove(tmp_path)
    (tmp_path / "cut.cert").write_text("\n".join(certificates()["by_search"][:-1]))
    outside = run("export", "form.cert", "--coq", cwd=tmp_path)
    assert outside.returncode == 3
    assert re.search(r"the rule \w+ is outside", outside.stderr)
    assert run("export", "cut.cert", "--coq", cwd=tmp_path).returncode == 1
    assert run("export", "form.cert", cwd=tmp_path).returncode == 2
    assert run("export", "form.cert", "--coq", "-o", "form.cert", cwd=tmp_path).returncode == 2
    assert list(tmp_path.glob("*.v")) == []


@pytest.mark.long
def test_the_main_theorem_rests_on_nothing_and_the_facts_hold(coq):
    assert (make("assumptions.txt", "facts") / "assumptions.txt").read_text() == (
        "Closed under the global context\n"
    )


@pytest.mark.long
def test_every_kind_of_statement_is_exported(coq, tmp_path):
    """Exported files have their first modules in common, so those are compiled only once."""
    relcert.loads(AWKWARD).prove(write_all(tmp_path))
    texts = {path.stem: export_coq(path) for path in sorted(tmp_path.glob("*.cert"))}
    starts, _, ends = zip(*(text.partition("Module Certificates.") for text in texts.values()), strict=True)
    modules = dict.fromkeys(m[0] for start in starts for m in MODULE.finditer(start))

    def compiled(name, text):
        (tmp_path / f"{name}.v").write_text(text)
        return subprocess.run(["coqc", f"{name}.v"], cwd=tmp_path, capture_output=True, text=True)

    def cases(*ends):
        body = (f"Module Case{k}.\nModule Certificates.{end}\nEnd Case{k}.\n" for k, end in enumerate(ends))
        return compiled("Cases", "Require Import Common.\n" + "".join(body))

    common = compiled("Common", "".join(modules))
    assert common.returncode == 0, common.stderr[-2000:]
    done = cases(*ends)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("Axioms:") == len(texts)
    assert {name.rpartition(".")[2] for name in re.findall(r"(?m)^([\w.']+) :", done.stdout)} == PRIMITIVES
    honest = ends[list(texts).index("by_system")]
    assert cases(honest.replace("(Finite 6)", "(Finite 7)")).returncode != 0
    assert cases(honest.replace("has_order S3 (Finite 6)", "has_order S3 (Finite 7)")).returncode != 0
