"""The example specs, certificates and documented programs of commit cdfc69d. Never regenerate them."""

import re
from pathlib import Path

import pytest
from snippets import run_snippets

import relcert

HERE = Path(__file__).parent
SPECS = sorted(HERE.glob("examples/*.rel"))
STORED = [spec for spec in SPECS if spec.with_suffix(".certs").is_dir()]
VERDICT = re.compile(r"(?m)^(proved|refuted|unknown|rejected|stale|missing) +([^\s:]+):")


def not_proved(results):
    assert results
    return {result.name: (result.status, result.reason) for result in results if result.status != "proved"}


def test_nothing_has_been_lost():
    assert (len(SPECS), len(list(HERE.glob("examples/*.certs/*")))) == (14, 74)


@pytest.mark.parametrize("spec", STORED, ids=lambda spec: spec.stem)
def test_stored_certificates_replay(spec):
    assert not_proved(relcert.load(spec).replay()) == {}


@pytest.mark.long
@pytest.mark.parametrize("spec", SPECS, ids=lambda spec: spec.stem)
def test_specs_are_proved_afresh(spec, tmp_path):
    assert not_proved(relcert.load(spec).prove(tmp_path, timeout=900)) == {}


def gives_the_same_verdicts(expected, finished):
    """Wording may change between releases."""
    assert set(VERDICT.findall(expected)) <= set(VERDICT.findall(finished.stdout)), finished
    assert (finished.returncode == 2) == ("error:" in expected), finished
    assert "Traceback" not in finished.stderr


@pytest.mark.long
@pytest.mark.parametrize("page", sorted(HERE.glob("programs/*.txt")), ids=lambda page: page.stem)
def test_documented_programs_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_snippets(page, HERE / "examples", gives_the_same_verdicts)
