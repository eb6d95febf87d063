"""A sample of Bian's chapter 5. All of examples/clifford_cs.rel is proved in a step of its own."""

import re

import pytest
from harness import ROOT, prove, values

import relcert
from relcert.certificates.records import Theory
from relcert.grammar.elaborate import load_text
from relcert.prover.table import VOCABULARY
from relcert.rewriting.amalgams import amalgam, saturation
from relcert.rewriting.amalgams.corners import reduction, system
from relcert.rewriting.subgroups.conjugate_axioms import ConjugateAxioms

USE = 'use "clifford_cs"\n'
LIBRARY = (ROOT / "relcert/library/clifford_cs.rel").read_text()
EMBEDDING = "prove embedding: injective(f) by reidemeister_schreier(model = Levels(8), finite = {PD, K0CD})\n"


@pytest.fixture(scope="module")
def saturated():
    """Derives the short relations in this process, where later claims find them."""
    assert values(USE + "prove c: factorisation(CQ, C, Q)", jobs=1) == {"c": True}


def test_the_library_has_the_relations_and_gates_of_the_thesis():
    declared = load_text(USE, "spec", VOCABULARY).declared
    presentation, model = declared["CliffordCS"], declared["Gates"]
    assert [sum(r.name[0] == kind for r in presentation.relations) for kind in "DM"] == [30, 24]
    assert all(model.agrees(left, right) for _, left, right in presentation.relations)
    for name, exchanged in {"CCX0": (3, 7), "CCX1": (5, 7), "CCX2": (6, 7)}.items():
        rows = model.evaluate(presentation.abbreviations[name]).rows
        swap = dict(zip(exchanged, reversed(exchanged), strict=True))
        assert rows == [{swap.get(row, row): 1} for row in range(8)]


def test_only_what_uses_an_assumption_rests_on_it(saturated):
    results = prove(
        USE
        + "assume bian_selinger: faithful(Levels(8))\n"
        + EMBEDDING
        + "prove complete: faithful(Gates)\n"
        + "prove size: order(PD) = 1321205760 by finite_subgroups\n",
        jobs=1,
    )
    outcomes = {name: (result.status, list(result.assumes)) for name, result in results.items()}
    assert outcomes == {
        "embedding": ("proved", []),
        "complete": ("proved", ["bian_selinger"]),
        "size": ("proved", []),
    }


def test_no_tactic_need_be_named(saturated):
    claims = """
    compute size: order(K0CD)
    prove E4 in CliffordCS: CCX2 K0 CK20 CK10 CCKp = K0 CK20 CK10 CCKp CCX2 CS01^2
    """
    assert values(USE + claims, jobs=1) == {"size": 1019215872, "E4": True}


def test_an_equation_that_does_not_contract_is_lifted_from_the_larger_group(saturated, monkeypatch):
    loops = []

    def contracted_but_the_first(corners, word):
        loops.append(word)
        return reduction.contracted(corners, word) if len(loops) > 1 else corners.paths.path(word)

    monkeypatch.setattr(system, "contracted", contracted_but_the_first)
    claim = "prove E11 in CliffordCS: CCX2 K0 CCX2 K0 = K0 CCX2 K0 CCX2 CX12 by almost_normal_form"
    assert values(USE + claim, jobs=1) == {"E11": True}
    assert len(loops) > 100  # the obligations of the embedding


def test_a_certificate_does_not_depend_on_earlier_claims(saturated, tmp_path):
    def certificate(folder, claim):
        (result,) = relcert.loads(USE + claim).prove(tmp_path / folder, jobs=1)
        return result.certificate.read_bytes()

    claim = "prove c in CliffordCS: K0 K1 CS12 K0 = i^3 K1 CS12 by almost_normal_form"
    first = certificate("first", claim)
    certificate("form", "compute c: normal_form(CliffordCS, K1 K0 CS01 K2 K0 CS12 K1) by almost_normal_form")
    certificate("other", "prove c: order(K0W) = 192 by finite_subgroups")
    assert certificate("again", claim) == first


def test_most_axioms_of_the_larger_group_follow_from_a_few():
    larger = (
        load_text('use "two_level"\nprove s: sound(Levels(6))', "spec", VOCABULARY).claims[0].subject["model"]
    )
    theory = Theory(larger.presentation)
    derived = ConjugateAxioms(theory).derived
    assert 2 * len(derived) > len(theory.axioms())
    assert all((lemma.left, lemma.right) == theory.presentation.axioms[k][1:] for k, lemma in derived.items())


def test_without_the_three_qubit_relations_the_obligations_are_shown(monkeypatch):
    monkeypatch.setattr(saturation, "PATIENCE", 5_000)
    monkeypatch.setattr(amalgam, "LEVEL_COSETS", 200)
    weak = re.sub(r"  relation D1[3-7]:.*\n", "", LIBRARY)
    result = prove(weak + EMBEDDING, timeout=900)["embedding"]
    assert result.status == "unknown"
    shown = [note for note in result.notes if note.startswith("relation ")]
    assert shown
    mended = weak.replace("  relation M1", "\n".join(shown) + "\n  relation M1")
    assert values(mended + "prove s: sound(Gates)") == {"s": True}
