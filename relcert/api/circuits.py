"""Comparing two quantum circuits."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relcert.certificates.checker import Limits
from relcert.certificates.checker.circuits.angles import read_angle, read_rational, spell
from relcert.certificates.storage import store
from relcert.errors import InputError

from .checking import PathLike, read_limits
from .results import Result, accepted

if TYPE_CHECKING:
    from relcert.algebra.circuits.circuits import Circuit, Comparison, Layout
    from relcert.prover.attempt import Outcome

DERIVATION_TIMEOUT = 60.0
MATRIX_TIMEOUT = 3600.0  # the limits on a circuit's size bound this search

Progress = Callable[[str], None]

_MATRIX_RULES = ("circuits_proportional", "circuits_differ")
_DESCRIPTIONS = {"matrix": "a matrix certificate", "rotations": "a certificate of Pauli rotations"}


@dataclass(frozen=True, repr=False)
class Equivalence(Result):
    """The verdict on two circuits. It is true only if they are proved equivalent."""

    phase: Fraction | None = None  # first = exp(i pi phase) second, if such a rational phase was found
    derivation: Result | None = None  # of the same equation from relations, if one was found
    bound: Fraction | None = None  # with a tolerance: above the distance if proved, and below it if refuted
    _method: str = field(default="matrix", repr=False)

    @property
    def kind(self) -> str:
        """That of `certificate`, "matrix" or "rotations"; but "derivation" if there is one as well."""
        return self._method if self.derivation is None else "derivation"

    def __repr__(self) -> str:
        """This is what a failed `assert` shows."""
        return f"<Equivalence {self.status}: {'; '.join([self.summary, *self.notes])}>"

    def to_json(self) -> dict[str, Any]:
        derivation, phase = (
            None if self.derivation is None else self.derivation.certificate,
            (self._exact or {}).get("phase"),
        )
        return {
            **super().to_json(),
            "kind": self.kind,
            "phase": None if phase is None else spell(read_angle(phase, 8)),
            "derivation": derivation and str(derivation),
            **({} if self.bound is None else {"bound": float(self.bound)}),
            **({"statement": self.summary} if self.statement else {}),
        }


def equiv(
    first: PathLike | Any,
    second: PathLike | Any,
    directory: PathLike | None = None,
    *,
    up_to_phase: bool = False,
    layout: PathLike | Mapping[str, Sequence[int]] | None = None,
    ancillas: Iterable[int | str] = (),
    tolerance: float | str | Fraction | None = None,
    derive: bool = True,
    timeout: float | None = None,
    limits: Mapping[str, int] | None = None,
    progress: Progress | None = None,
) -> Equivalence:
    """Decides whether two circuits are equivalent. Each is an OpenQASM or `.qc` file, or a Qiskit circuit.

    The layout that Qiskit's transpiler left on a circuit is used, unless `layout` is given, and that circuit
    then counts as the second. The certificate goes in `directory`; by default beside the first file, and
    nowhere if the first circuit is Qiskit's.
    """
    from relcert.prover.circuits.questions import read_tolerance

    if timeout is not None and not timeout > 0:
        raise InputError("the timeout must be a positive number of seconds")
    bounds, report = read_limits(limits), progress or (lambda message: None)
    allowed = None if tolerance is None else read_tolerance(tolerance)
    comparison = _comparison(first, second, bool(up_to_phase), layout, ancillas, allowed)
    beside = Path(first).with_suffix(".certs") if _is_path(first) else None
    folder = beside if directory is None else Path(directory)
    name = claim_name(comparison)
    result = stored(name, comparison, compared(name, comparison, timeout, bounds, report), folder)
    remarks = list(result.notes)
    if folder and result.certificate:
        with suppress(OSError):  # one left from an earlier run may be about other circuits
            (folder / f"{name}_derivation.cert").unlink()
    if (
        not (_is_path(first) and _is_path(second))
        and result.status == "refuted"
        and result._exact.get("phase")
    ):
        remarks.append("pass up_to_phase=True to allow that")
    derivation = None
    if result and derive and folder and result.phase is not None:
        derivation, remark = _derive(name, comparison, result.phase, folder, timeout, bounds, report)
        remarks += [remark] if remark else []
    return replace(result, notes=tuple(remarks), derivation=derivation)


def _is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def read_source(source: Any, name: str, tolerance: Fraction | None = None) -> "Circuit":
    from relcert.formats.circuits import read_circuit

    if _is_path(source):
        return read_circuit(Path(source))
    from relcert.formats.circuits.qiskit import ROUNDING, is_qiskit_circuit, read_qiskit

    if not is_qiskit_circuit(source):
        raise InputError(
            f"a circuit is a path or a Qiskit circuit, and not of the type {type(source).__name__}"
        )
    is_fine = tolerance is not None and tolerance < 1_000 * ROUNDING
    return read_qiskit(source, name, 0 if is_fine else ROUNDING)


def _comparison(
    first: Any,
    second: Any,
    up_to_phase: bool,
    layout: Any,
    ancillas: Iterable[int | str],
    tolerance: Fraction | None,
) -> "Comparison":
    from relcert.formats.circuits.layouts import layout_of, layout_on, read_layout
    from relcert.prover.circuits.questions import question_of

    names, listed = ("first", "second"), [ancillas] if isinstance(ancillas, str | int) else list(ancillas)
    places: Layout | None
    if layout is not None:
        places = read_layout(Path(layout)) if _is_path(layout) else layout_of(layout)
    elif layout_on(first) and layout_on(second):
        hint = "compare each with the circuit that it came from, or pass `layout`"
        raise InputError("both circuits have a layout, so it is not clear how their qubits match", hint=hint)
    elif places := layout_on(first) or layout_on(second):
        first, second = (second, first) if layout_on(first) else (first, second)
        names = "original", "compiled"
    circuits = read_source(first, names[0], tolerance), read_source(second, names[1], tolerance)
    return question_of(*circuits, up_to_phase, places, listed, tolerance)


def claim_name(comparison: "Comparison") -> str:
    stems = (Path(circuit.name).stem[:80] for circuit in (comparison.first, comparison.second))
    return re.sub(r"[^A-Za-z0-9_]|^(?=[0-9])", "_", "_vs_".join(stems))


def compared(
    name: str, comparison: "Comparison", timeout: float | None, limits: Limits, report: Progress
) -> "Outcome":
    """The checker's verdict. Small circuits always get one, and their timeout is for the derivation alone."""
    from relcert.grammar.spec import Claim
    from relcert.prover.attempt import Task, attempt
    from relcert.prover.circuits import TIMEOUT
    from relcert.prover.circuits.questions import subject_of
    from relcert.solvers.circuits import matrices

    expected = {"field": "equivalent", "relation": "=", "value": True}
    claim, is_small = (
        Claim(name, "equivalent", subject_of(comparison), expected),
        matrices.applies(comparison),
    )
    seconds = MATRIX_TIMEOUT if is_small else timeout or TIMEOUT
    return attempt(Task(claim, (), (), seconds, limits, None, times_the_check=bool(timeout)), report)


def stored(name: str, comparison: "Comparison", outcome: "Outcome", folder: Path | None) -> Equivalence:
    first, second = comparison.first, comparison.second
    warnings = first.warnings + second.warnings
    if outcome.verdict is None:
        return Equivalence(
            name,
            outcome.status,
            reason=outcome.reason,
            notes=outcome.notes,
            warnings=warnings,
            _method="rotations",
        )
    checked, value = (
        accepted(outcome.verdict, folder and store(folder, name, outcome.text, False)),
        outcome.verdict.value,
    )
    rule = json.loads(outcome.text.split("\n")[1])[0]
    method, remarks = "matrix" if rule in _MATRIX_RULES else "rotations", list(outcome.notes)
    if first.registers != second.registers and comparison.layout is None:
        remarks.append("the registers differ, so qubits are matched in the order of their declaration")
    remarks += [f"by {_DESCRIPTIONS[method]}: {checked.certificate}"] if folder else []
    terms = None if value.get("phase") is None else read_angle(value["phase"], 8)
    is_rational = terms is not None and all(unit == "pi" for unit, _, _ in terms)
    return Equivalence(
        **vars(replace(checked, notes=tuple(remarks), warnings=warnings)),
        phase=sum((Fraction(p, q) for _, p, q in terms or ()), Fraction(0)) if is_rational else None,
        bound=read_rational(value["bound"]) if "bound" in value else None,
        _method=method,
    )


def _derive(
    name: str,
    comparison: "Comparison",
    phase: Fraction,
    folder: Path,
    timeout: float | None,
    limits: Limits,
    report: Progress,
) -> tuple[Result | None, str]:
    """The derivation, if there is one in time, and a remark on it."""
    from relcert.prover.circuits.words import BY_WIDTH
    from relcert.solvers.circuits import matrices

    if (
        comparison.width not in BY_WIDTH
        or comparison.layout
        or comparison.ancillas
        or not matrices.applies(comparison)
    ):
        return None, ""
    from relcert.grammar.elaborate import load_text
    from relcert.prover.attempt import Task, attempt
    from relcert.prover.table import VOCABULARY

    gate_set, name, timeout = BY_WIDTH[comparison.width], f"{name}_derivation", timeout or DERIVATION_TIMEOUT
    none = f"no derivation from {gate_set.relations}"
    text = gate_set.spec(name, comparison.first, int(8 * phase), comparison.second)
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
