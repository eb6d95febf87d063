"""Lowering the T-count of a circuit, with a certificate for the file that is written."""

import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from relcert.certificates.storage import write_atomically
from relcert.errors import InputError, Undecided

from .checking import PathLike, read_limits
from .circuits import Equivalence, Progress, claim_name, compared, read_source, stored


@dataclass(frozen=True, repr=False)
class Optimisation(Equivalence):
    """The verdict on the input and the output. Each count is a pair: before, and after."""

    output: Path | None = None  # None unless it is proved, for only then is it written
    t_count: tuple[int, int] | None = None
    two_qubit_count: tuple[int, int] | None = None

    def to_json(self) -> dict[str, Any]:
        counts = {"t_count": self.t_count, "two_qubit_count": self.two_qubit_count}
        return {
            **super().to_json(),
            "output": None if self.output is None else str(self.output),
            **{key: pair and {"before": pair[0], "after": pair[1]} for key, pair in counts.items()},
        }


def optimise(
    source: PathLike | Any,
    output: PathLike,
    directory: PathLike | None = None,
    *,
    todd: bool = True,
    timeout: float | None = None,
    limits: Mapping[str, int] | None = None,
    progress: Progress | None = None,
) -> Optimisation:
    """Writes an equivalent Clifford+T circuit with few T gates, as OpenQASM 2, once it is proved.

    The certificate goes in `directory`, by default beside the output. Without `todd`, rotations are only
    merged.
    """
    from relcert.formats.qasm.writing import qasm_text
    from relcert.prover.circuits.optimising import optimised_in_time
    from relcert.prover.circuits.questions import question_of
    from relcert.solvers.circuits.optimising import counts

    target, bounds, report = Path(output), read_limits(limits), progress or (lambda message: None)
    if timeout is not None and not timeout > 0:
        raise InputError("the timeout must be a positive number of seconds")
    if target.suffix.lower() == ".qc" or target.is_dir():
        raise InputError(f"the output is an OpenQASM 2 file, which {target} cannot be")
    if (
        isinstance(source, str | os.PathLike)
        and target.exists()
        and Path(source).exists()
        and target.samefile(source)
    ):
        raise InputError(f"the output would overwrite the input, {source}", hint="give it another name")
    original = read_source(source, "original")
    try:
        circuit, keeps_phase = optimised_in_time(original, todd, timeout, report)
    except Undecided as failure:
        return Optimisation(target.stem, "unknown", reason=str(failure), _method="rotations")
    text = qasm_text(circuit).encode()
    with tempfile.TemporaryDirectory() as scratch:  # what is certified is the text, read as any file is
        write_atomically(Path(scratch, target.name), text)
        written = read_source(Path(scratch, target.name), target.name)
    comparison = question_of(replace(original, ancillas=()), written, up_to_phase=not keeps_phase)
    name, folder = (
        claim_name(comparison),
        target.with_suffix(".certs") if directory is None else Path(directory),
    )
    outcome = compared(name, comparison, timeout, bounds, report)
    result = stored(name, comparison, outcome, folder)
    if not result:
        return Optimisation(**vars(replace(result, notes=(*result.notes, f"{target} is not written"))))
    write_atomically(target, text)
    t_count, two_qubit_count = zip(counts(original), counts(written), strict=True)
    summary = "T-count {} -> {}, two-qubit gates {} -> {}".format(*t_count, *two_qubit_count)
    result = replace(result, notes=(f"wrote {target}: {summary}", *result.notes))
    return Optimisation(**vars(result), output=target, t_count=t_count, two_qubit_count=two_qubit_count)
