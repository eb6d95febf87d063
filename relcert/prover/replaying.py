"""Matching stored certificates with the claims of specs."""

import json
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from relcert.certificates.checker import Folder, Limits, Rejected, Verdict
from relcert.certificates.checker.files import read_lines
from relcert.certificates.checker.shapes import name as checked_name
from relcert.certificates.checker.shapes import same
from relcert.errors import InputError, InputWarning
from relcert.grammar.elaborate import load_file, load_part
from relcert.grammar.parser import prepare
from relcert.grammar.source import read_text
from relcert.grammar.spec import Claim, SpecData

from .results import Finding
from .stored import answers_from
from .table import VOCABULARY
from .workers import WorkerLost, Workers

# Below this many bytes of certificates, starting processes costs more than it saves.
WORTH_SHARING = 200_000
PARCELS_PER_SPEC = 16

Warn = Callable[[InputWarning], None]


def default_folder(spec: Path) -> Path:
    return spec.with_name(f"{spec.stem}.certs")


def staleness(verdict: Verdict, claim: Claim, spec: SpecData) -> str:
    """How the certificate's statement differs from the claim's; nothing if it is the same."""
    if not same(verdict.question, claim.question):
        return "the certificate is for another statement"
    if not same(verdict.claim, claim.expected):
        return "the certificate is for another claimed value"
    for entry in verdict.assumes:
        if not any(same(entry, assumption.as_assumption()) for assumption in spec.assumptions):
            return f"the certificate assumes {entry['name']}, which the spec has dropped or changed"
    differs = claim.query in VOCABULARY.queries and VOCABULARY.queries[claim.query].differs
    return differs(claim.subject, verdict.value) if differs else ""


def replay_claim(claim: Claim, spec: SpecData, folder: Folder) -> Finding:
    file = folder.locate(claim.name)
    if file is None:
        return Finding.on(claim, "missing", reason="it has no certificate; run `relcert prove`")
    path = folder.directory / file
    try:
        verdict = folder.verify_file(file)
    except Rejected as rejection:
        return Finding.on(claim, "rejected", certificate=path, reason=str(rejection))
    if reason := staleness(verdict, claim, spec):
        return Finding.on(claim, "stale", certificate=path, reason=f"{reason}; run `relcert prove`")
    return Finding.accepted(claim, verdict, path)


def replay_claims(claims: Sequence[Claim], spec: SpecData, directory: Path, limits: Limits) -> list[Finding]:
    folder = Folder(directory, limits)
    return [replay_claim(claim, spec, folder) for claim in claims]


def replay(
    paths: Sequence[Path], certs: Path | None, limits: Limits, workers: Workers, warn: Warn = warnings.warn
) -> Iterator[Finding]:
    """The results of every claim of every spec, in order."""
    targets = [(path, certs or default_folder(path)) for path in paths]
    try:
        yield from (_on_cluster if workers.is_remote else _on_this_machine)(targets, limits, workers, warn)
    except WorkerLost:
        raise InputError("a worker died repeatedly, perhaps for want of memory; try --jobs 1") from None


def _on_this_machine(
    targets: list[tuple[Path, Path]], limits: Limits, workers: Workers, warn: Warn
) -> Iterator[Finding]:
    """Workers read the specs themselves, since that is much of the work. They share a heavy spec."""
    prepare()
    sizes = [_stored_bytes(folder) for _, folder in targets]
    total = sum(sizes)
    alone = total < WORTH_SHARING and len(targets) < 4
    futures = []
    for (path, folder), size in zip(targets, sizes, strict=True):
        parts = workers.capacity if not alone and size * workers.capacity > total else 1
        replay_part = partial(_replay_part, path, folder, limits, parts)
        futures.append([workers.submit(replay_part, part, alone=alone) for part in range(parts)])
    for (path, _), shared in zip(targets, futures, strict=True):
        try:
            outcomes = [workers.result(future) for future in shared]
        except InputError:
            if len(shared) > 1:
                load_file(path, VOCABULARY)  # to report the errors of all the parts
            raise
        # Every part has read the declarations, and so has their warnings.
        for warning in {str(w).split("\n")[0]: w for _, found in outcomes for w in found}.values():
            warn(warning)
        placed = sorted((pair for pairs, _ in outcomes for pair in pairs), key=itemgetter(0))
        if len({result.name for _, result in placed}) < len(placed):
            load_file(path, VOCABULARY)  # to report the name that two parts have each seen once
        yield from (result for _, result in placed)


def _stored_bytes(folder: Path) -> int:
    with suppress(OSError):
        return sum(path.stat().st_size * (5 if path.suffix == ".gz" else 1) for path in folder.iterdir())
    return 0


def _replay_part(
    path: Path, directory: Path, limits: Limits, parts: int, part: int
) -> tuple[list[tuple[tuple[int, int], Finding]], tuple[InputWarning, ...]]:
    """Each result with its place: its statement's offset, then which instance of that statement it is."""
    folder = Folder(directory, limits)

    def replayed() -> tuple[SpecData, Sequence[Claim], list[Finding]]:
        spec, claims = load_part(path, VOCABULARY, part, parts)
        return spec, claims, [replay_claim(claim, spec, folder) for claim in claims]

    with answers_from(folder, read_text(path)) as reading:
        spec, claims, findings = replayed()
    if reading.is_used and any(finding.status == "stale" for finding in findings):
        spec, claims, findings = replayed()  # the stored answer may be another than the search gives
    places = {
        claim: (start, instance)
        for start, together in groupby(spec.claims, lambda claim: claim.span.start if claim.span else 0)
        for instance, claim in enumerate(together)
    }
    return list(zip(map(places.__getitem__, claims), findings, strict=True)), spec.warnings


def _on_cluster(
    targets: list[tuple[Path, Path]], limits: Limits, workers: Workers, warn: Warn
) -> Iterator[Finding]:
    """Other machines need not see these files, so each task takes its certificates along."""
    futures = []
    for path, folder in targets:
        spec = load_file(path, VOCABULARY)
        for warning in spec.warnings:
            warn(warning)
        size = len(spec.claims) // PARCELS_PER_SPEC + 1
        for start in range(0, len(spec.claims), size):
            claims = spec.claims[start : start + size]
            files = _with_citations([claim.name for claim in claims], Folder(folder, limits))
            futures.append((folder, workers.submit(_replay_parcel, claims, spec, files, limits)))
    for folder, future in futures:
        for result in workers.result(future):
            yield replace(result, certificate=result.certificate and folder / result.certificate.name)


def _with_citations(names: list[str], folder: Folder) -> dict[str, bytes]:
    """The certificates and those that they cite. What is unreadable is left for the checker to refuse."""
    files: dict[str, bytes] = {}
    for name in names:
        file = folder.locate(name)
        if file is not None and file not in files:
            with suppress(OSError, Rejected, ValueError, IndexError):
                files[file] = (folder.directory / file).read_bytes()
                lines = read_lines(folder.directory / file, folder.limits)
                names += [checked_name(json.loads(line)[1]) for line in lines if '"cite"' in line[:12]]
    return files


def _replay_parcel(
    claims: list[Claim], spec: SpecData, files: dict[str, bytes], limits: Limits
) -> list[Finding]:
    with tempfile.TemporaryDirectory() as directory:
        for file, data in files.items():
            Path(directory, file).write_bytes(data)
        return replay_claims(claims, spec, Path(directory), limits)
