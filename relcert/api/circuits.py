"""Comparing two OpenQASM circuits."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relcert.certificates.checker import Limits
from relcert.certificates.checker.circuits.gates import pi_times
from relcert.certificates.storage import store
from relcert.errors import InputError

from .checking import PathLike, read_limits
from .results import Result, accepted

if TYPE_CHECKING:
    from relcert.grammar.spec import Claim

DERIVATION_TIMEOUT = 60.0
MATRIX_TIMEOUT = 3600.0  # the limits on a circuit's size bound this search


@dataclass(frozen=True)
class Equivalence(Result):
    """The verdict on two circuits. `certificate` is the one that compares their matrices."""

    phase: Fraction | None = None  # first = exp(i pi phase) second, if any phase makes that so
    derivation: Result | None = None  # of the same equation from relations, if one was found

    @property
    def kind(self) -> str:
        return "matrix" if self.derivation is None else "derivation"

    def to_json(self) -> dict[str, Any]:
        derivation = self.derivation and self.derivation.certificate
        return {
            **super().to_json(),
            "kind": self.kind,
            "phase": None if self.phase is None else pi_times(*self.phase.as_integer_ratio()),
            "derivation": derivation and str(derivation),
        }


def equiv(
    first: PathLike,
    second: PathLike,
    directory: PathLike | None = None,
    *,
    up_to_phase: bool = False,
    derive: bool = True,
    timeout: float | None = None,
    limits: Mapping[str, int] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Equivalence:
    """Decides whether two OpenQASM 2 files have one matrix. `timeout` is for the search for a derivation."""
    from relcert.formats.qasm.reading import read_circuit
    from relcert.grammar.spec import Claim
    from relcert.prover.attempt import Task, attempt
    from relcert.prover.circuits import subject_of

    paths, bounds, report = (
        (Path(first), Path(second)),
        read_limits(limits),
        progress or (lambda message: None),
    )
    subject = subject_of(read_circuit(paths[0]), read_circuit(paths[1]), bool(up_to_phase))
    folder = paths[0].with_suffix(".certs") if directory is None else Path(directory)
    name = re.sub(r"[^A-Za-z0-9_]|^(?=[0-9])", "_", "_vs_".join(path.stem[:80] for path in paths))
    claim = Claim(name, "equivalent", subject, {"field": "equivalent", "relation": "=", "value": True})
    outcome = attempt(Task(claim, (), (), MATRIX_TIMEOUT, bounds, None), report)
    if outcome.verdict is None:
        return Equivalence(name, outcome.status, reason=outcome.reason)
    checked, phase = (
        accepted(outcome.verdict, store(folder, name, outcome.text, False)),
        outcome.verdict.value["phase"],
    )
    with suppress(OSError):  # one left from an earlier run may be about other circuits
        (folder / f"{name}_derivation.cert").unlink()
    derivation, remarks = None, list(outcome.notes)
    if subject["first"].registers != subject["second"].registers:
        remarks.append("the registers differ, so qubits are matched in the order of their declaration")
    remarks.append(f"by a matrix certificate: {checked.certificate}")
    if checked.status == "proved" and derive:
        derivation, remark = _derive(claim, phase, folder, timeout or DERIVATION_TIMEOUT, bounds, report)
        remarks += [remark] if remark else []
    found = vars(replace(checked, notes=tuple(remarks)))
    return Equivalence(**found, phase=None if phase is None else Fraction(phase, 8), derivation=derivation)


def _derive(
    claim: "Claim", phase: int, folder: Path, timeout: float, limits: Limits, report: Callable[[str], None]
) -> tuple[Result | None, str]:
    """The derivation, if there is one in time, and a remark on it."""
    from relcert.grammar.elaborate import load_text
    from relcert.prover.attempt import Task, attempt
    from relcert.prover.circuits.words import BY_WIDTH
    from relcert.prover.table import VOCABULARY

    first, second, name = claim.subject["first"], claim.subject["second"], f"{claim.name}_derivation"
    if first.width not in BY_WIDTH:
        return None, ""
    gate_set = BY_WIDTH[first.width]
    none = f"no derivation from {gate_set.relations}"
    text = gate_set.spec(name, first, phase, second)
    if text is None:
        return None, f"{none}: a gate is not in {gate_set.presentation}"
    try:
        spec = load_text(text, name, VOCABULARY)
    except InputError as error:  # the words are too long
        return None, f"{none}: {error.message}"
    report(f"the matrices agree; searching up to {timeout:g} s for a derivation from {gate_set.relations}")
    outcome = attempt(Task(spec.claims[0], tuple(spec.declared.values()), (), timeout, limits, None), report)
    if outcome.verdict is None or outcome.status != "proved":
        return None, f"{none}: {outcome.reason or outcome.status}"
    result = accepted(outcome.verdict, store(folder, name, outcome.text, False))
    return result, f"and by a derivation from {gate_set.relations}: {result.certificate}"
