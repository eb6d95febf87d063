"""Choosing the engine that solves a ring, and sharing its solution among claims and models."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.solvers.fusion.braids import Generators, generators_from
from relcert.solvers.fusion.checkpoints import digest
from relcert.solvers.fusion.clebsch_gordan import largest_module, quantum_group_solution
from relcert.solvers.fusion.refutation.obstructions import bad_codegree
from relcert.solvers.fusion.solving import solve
from relcert.solvers.fusion.system import MOST_PENTAGONS

from ..clock import Clock, silence
from ..job import Job
from ..keeping import kept
from ..stored import stored_value

# With more pentagons than this, and no larger module, Clebsch-Gordan coefficients are quicker than a search.
FEW_PENTAGONS, SMALL_MODULE = 100_000, 100


def ring_record(job: Job, ring: FusionRing) -> Record:
    record: Record = job.shared.setdefault(("fusion", ring), Record("fusion_ring", ring.to_json()))
    return record


def _is_beyond_search(ring: FusionRing) -> bool:
    return bool(ring.algebra) and (ring.has_multiplicities or ring.tree_count(4) > MOST_PENTAGONS)


def _uses_modules(job: Job, ring: FusionRing) -> bool:
    """Braids are in the search's gauge wherever there is one, as stored models and weaves are."""
    if job.claim.tactic or not ring.algebra:
        return job.claim.tactic == "clebsch_gordan" or _is_beyond_search(ring)
    is_quicker = ring.tree_count(4) > FEW_PENTAGONS and largest_module(ring) <= SMALL_MODULE
    return _is_beyond_search(ring) or (is_quicker and job.claim.query == "f_symbols")


def _solution(
    ring: FusionRing, braided: bool, by_modules: bool, workspace: Path | None, **options: Any
) -> Search[Json]:
    if braided and not ring.is_commutative:
        raise Undecided(f"the rules of {ring.name} are not commutative, so they have no braiding")
    if by_modules and not ring.algebra:
        raise Undecided(f"{ring.name} is no quantum group, so it has no Clebsch-Gordan coefficients")
    if not ring.algebra and bad_codegree(ring):
        raise Undecided(
            f"the rules of {ring.name} have no category; `prove f_symbols({ring.name})` shows why"
        )
    key = digest(
        [{**ring.to_json(), "name": "", "labels": []}, braided, by_modules and ring.algebra, options]
    )
    if by_modules:
        limits = {name: limit for name, limit in options.items() if name.startswith("max_")}
        return kept(key, lambda: quantum_group_solution(ring, braided, **limits))
    return kept(key, lambda: solve(ring, braided, workspace, **options))


def _earlier(job: Job, ring: FusionRing, braided: bool) -> list[tuple[Json, Record]]:
    subject = {"fusion": ring, "braided": braided}
    return [
        (k.value, k.fact) for k in job.known if (k.claim.query, k.claim.subject) == ("f_symbols", subject)
    ]


def certified_solution(
    job: Job,
    ring: FusionRing,
    braided: bool = True,
    unitary: bool = False,
    twists: tuple[Fraction, ...] | None = None,
    **options: Any,
) -> Search[tuple[Json, Record]]:
    """An earlier claim's solution if one will do, so that the pentagons are checked once."""
    for value, fact in _earlier(job, ring, braided):
        if not value["solvable"]:
            raise Undecided(f"an earlier claim shows that {ring.name} has no such solution")
        if (value["norms"] or not unitary) and not twists:
            return value, fact
    wanted, options = (
        replace(ring, twists=twists or ring.twists),
        options | ({"unitary": True} if unitary else {}),
    )
    value = yield from _solution(wanted, braided, _uses_modules(job, ring), job.workspace, **options)
    return value, Record("f_symbols", ring_record(job, ring), value)


def certified_standard_solution(job: Job, ring: FusionRing) -> Search[tuple[Json, Record]]:
    """The one that `standard_generators` rests on."""
    value = yield from _solution(ring, True, _is_beyond_search(ring), job.workspace)
    facts = (fact for earlier, fact in _earlier(job, ring, True) if earlier == value)
    return value, next(facts, None) or Record("f_symbols", ring_record(job, ring), value)


def standard_generators(ring: FusionRing, a: int, b: int, m: int) -> Generators:
    """What `braid_generators` means in a model or a weave. Nothing here is checked."""
    search = _solution(ring, True, _is_beyond_search(ring), None)
    return generators_from(ring, Clock(ring.name, "solving", silence).run(search), a, b, m)


def stored_generators(ring: FusionRing, a: int, b: int, m: int) -> Generators | None:
    """In a replay, those of the spec's own certified answer."""
    space = {"query": "braid_generators", "fusion": ring.to_json(), "anyon": a, "charge": b, "strands": m}
    if generators := stored_value(space):
        return Generators.from_json(generators)
    solution = stored_value({"query": "f_symbols", "fusion": ring.to_json(), "braided": True})
    return generators_from(ring, solution, a, b, m) if solution and solution["solvable"] else None
