"""The engine for `weave`: from anyons and a gate to quaternions, and from a word to exact bounds."""

from fractions import Fraction
from math import ceil, floor, lcm

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic, modulus
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.checker.fusion.numbers import plain
from relcert.certificates.records import Record
from relcert.errors import InputError, Undecided
from relcert.solvers.weaves.meeting import Array, FiniteImage, quaternion, shortest_word

from ..fusion.claims import certified_generators
from ..job import Answer, Job

MAX_BRAIDS = 15_000_000
ROUNDING = 1e-12  # far above the error of a distance in floating point
PLACES = 10  # of the bounds


def weave(job: Job, max_braids: int = MAX_BRAIDS) -> Search[Answer]:
    subject = job.subject
    generators, record = yield from certified_generators(
        job, subject["fusion"], subject["anyon"], subject["charge"], 3
    )
    if len(generators.basis) != 2:
        raise InputError(f"these three anyons span a space of dimension {len(generators.basis)}, not a qubit")
    if generators.norms is None:
        raise Undecided(f"the solution found for {subject['fusion'].name} is not unitary, so it has no gates")
    modulus(lcm(generators.order, subject["target"]["field"]))  # finds a common field that is too large
    # In a weave the middle strand goes right round a neighbour and back, so each crossing comes twice.
    repeat, tolerance = 1 if subject["any_braid"] else 2, subject["tolerance"]
    letters = [quaternion(np.linalg.matrix_power(sigma, repeat)) for sigma in generators.arrays()]
    reach = max(float(min(tolerance, 2)) - ROUNDING, ROUNDING)
    try:
        found, distance = yield from shortest_word(letters, _rotation(subject["target"]), reach, max_braids)
    except FiniteImage as image:
        hint = "" if subject["any_braid"] else "; `any_braid = true` allows more"
        raise Undecided(
            f"these anyons make only {image.size} gates in this way, and none is within the tolerance{hint}"
        ) from None
    word = [(1 + letter // 2) * (-1) ** letter for letter in found for _ in range(repeat)]
    low, high = floor((distance - ROUNDING) * 10**PLACES), ceil((distance + ROUNDING) * 10**PLACES)
    bounds = [plain(Fraction(min(Fraction(max(end, 0), 10**PLACES), tolerance))) for end in (low, high)]
    value = {"word": word, "bounds": bounds, "generators": generators.to_json()}
    return Answer(value, Record("weave", job.claim.question, record, word, bounds))


def _rotation(target: Json) -> Array:
    """The gate is scaled exactly first: it may be a multiple of a unitary that no float can hold."""
    rows, field = [dict(row) for row in target["matrix"]], target["field"]
    entries = [Cyclotomic.from_json(field, row.get(column, [1])) for row in rows for column in (0, 1)]
    length = entries[0] * entries[0].conjugate() + entries[1] * entries[1].conjugate()
    scales = [entry.conjugate() / length for entry in entries[:2]]
    gates = [np.array([complex(entry * scale) for entry in entries]).reshape(2, 2) for scale in scales]
    return quaternion(max(gates, key=lambda gate: float(np.linalg.norm(gate))))
