"""The two checkers agree. `python -m tools.compare_checkers` does the same over every forgery."""

import json
import random

import pytest
from harness import ROOT
from reference import PRESENTATIONS, declaration
from verified.claims import certificates

import relcert
from relcert.api.verified import confirmed
from tools.compare_checkers import compare, mutant


def cited_by(lines):
    names = (record[1] for record in map(json.loads, lines[1:]) if record[0] == "cite")
    found = {name: certificates()[name] for name in names}
    return {**{k: v for its_lines in found.values() for k, v in cited_by(its_lines).items()}, **found}


def test_honest_certificates_get_one_verdict(program, tmp_path):
    cases = [(lines, cited_by(lines)) for lines in certificates().values()]
    tally, disagreements = compare(program, cases, tmp_path)
    assert disagreements == []
    assert tally == {"proved": len(cases) - 3, "refuted": 3}


def test_mutants_get_one_verdict(program, tmp_path):
    rng = random.Random(1)
    cases = [(mutant(lines, rng), cited_by(lines)) for lines in certificates().values() for _ in range(40)]
    tally, disagreements = compare(program, cases, tmp_path)
    assert disagreements == []
    assert tally["rejected"] > 500
    assert tally["proved"] > 30


def test_a_disagreement_is_noticed(tmp_path):
    credulous = tmp_path / "credulous"
    credulous.write_text("""#!/bin/sh\necho '{"status": "proved"}'\n""")
    credulous.chmod(0o755)
    assert len(compare(credulous, [(certificates()["by_search"][:-1], {})], tmp_path)[1]) == 1


def test_certificates_of_the_first_release_are_verified(program):
    examples = ROOT / "tests" / "format_1" / "examples"
    results = confirmed(relcert.check(examples / "a5.certs", examples / "mathieu.certs"))
    assert [result.name for result in results if not result.verified] == []


@pytest.mark.long
@pytest.mark.parametrize("name", PRESENTATIONS)
def test_every_reference_order_is_verified_as_it_is_emitted(program, tmp_path, name):
    (result,) = confirmed(relcert.loads(declaration(name) + "compute n: order(G)").prove(tmp_path))
    assert (result.verified, result.value) == (True, PRESENTATIONS[name]["order"]), result.reason
