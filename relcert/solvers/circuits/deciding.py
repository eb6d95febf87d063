"""Deciding whether two circuits are equivalent: the order of the methods, and what they conclude."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from relcert.algebra.circuits.angles import ONE, PI
from relcert.algebra.circuits.circuits import Comparison, Layout
from relcert.algebra.presentations import Json
from relcert.budget import Search, take_turns, within
from relcert.certificates.records import Record
from relcert.errors import Undecided

from . import matrices
from .reduction import FLOAT_NOISE, NESTING, Reduction, Strategy
from .witnesses import find_witness, second_digit

CHEAP_PHASE = 300_000  # qubits times gates, up to which the phase is found though it was not asked for
ROUNDING = Fraction(1, 10**4)  # circuits this close, with decimals in them, are said to differ by rounding
FEW_TERMS, MANY_TERMS = 64, 4_096  # of the sum of Paulis that what is left may be multiplied out to
NOTE_TURNS = 1_500


class Decision(NamedTuple):
    value: Json
    record: Record
    notes: tuple[str, ...] = ()


def decide(comparison: Comparison, prefers_matrices: bool = True) -> Search[Decision]:
    if not comparison.measure_alike:
        found = Decision({"equivalent": False}, Record("circuits_measure_apart"))
    elif (
        prefers_matrices
        and matrices.is_cheap(comparison)
        and (by_matrices := (yield from matrices.compare(comparison)))
    ):
        found = Decision(*by_matrices)
    else:
        found = yield from by_rotations(comparison)
    if found.value["equivalent"] or found.value.get("phase") is not None:
        return found
    return found._replace(notes=(*found.notes, *(yield from _explanations(comparison))))


def by_rotations(comparison: Comparison) -> Search[Decision]:
    plain = Reduction(comparison, Strategy())
    yield from plain.run()
    yield from plain.turn()
    if plain.is_finished:
        return (yield from _concluded(plain))
    try:
        found: Decision = yield from take_turns([_proof(comparison), _refutation(comparison, plain)])
    except Undecided:
        if matrices.applies(comparison) and (by_matrices := (yield from matrices.compare(comparison))):
            return Decision(*by_matrices)
        reason = f"{plain.form.live.bit_count():,} rotations do not cancel, and no difference was found"
        if comparison.tolerance is not None:
            reason = (
                "no bound on the distance was found on either side of the tolerance; try another --tolerance"
            )
        raise Undecided(reason, (yield from _explanations(comparison))) from None
    return found


def _strategies(comparison: Comparison) -> Iterator[Strategy]:
    """The cheap ones come first."""
    tolerance = comparison.tolerance
    noises = [0.0]
    if tolerance is not None:
        coarse = float(min(tolerance, Fraction(1, 1000)))
        noises = sorted({FLOAT_NOISE, *(max(FLOAT_NOISE, coarse * share) for share in (0.02, 0.3, 2))})
    directions = [True, False][: 1 + bool(comparison.ancillas)] if comparison.outcomes else [False]
    groundings = [False, True] if comparison.clean else [False]
    for methods in (Strategy(), *NESTING, Strategy(blocks=True), Strategy(nests=True, blocks=True)):
        for noise, backwards, grounds in product(
            noises[: 1 if methods in NESTING else None], directions, groundings
        ):
            yield methods._replace(backwards=backwards, noise=noise, grounds=grounds)
    if comparison.up_to_phase and not (comparison.outcomes or comparison.ancillas):
        # Blocks that defeat one direction may not defeat the other.
        yield from (Strategy(backwards=True, noise=noise, blocks=True) for noise in noises)


def _reduced(comparison: Comparison) -> Search[Reduction | None]:
    """A reduction that comes down to a phase; if that is asked for, preferably one that knows it."""
    unfinished, without_phase = [], None
    for strategy in _strategies(comparison):
        reduction = Reduction(comparison, strategy)
        if not (yield from reduction.run()):
            continue
        yield from reduction.turn()
        if not (yield from reduction.finish(FEW_TERMS)):
            unfinished.append(reduction)
        elif comparison.up_to_phase or reduction.knows_phase:
            return reduction
        else:
            without_phase = reduction
    unfinished.sort(key=lambda reduction: (reduction.is_hopeless, reduction.form.live.bit_count()))
    for reduction in unfinished[:2]:
        if (yield from reduction.finish(MANY_TERMS)):
            return reduction
    return without_phase


def _proof(comparison: Comparison) -> Search[Decision | None]:
    reduction = yield from _reduced(comparison)
    return (yield from _concluded(reduction)) if reduction else None


def _concluded(reduction: Reduction) -> Search[Decision]:
    comparison = reduction.comparison
    if comparison.tolerance is not None:
        bound = min(comparison.tolerance, _rounded_up(reduction.distance)).as_integer_ratio()
        record = Record("circuits_within", reduction.plan, reduction.arithmetic.bits, bound)
        return Decision({"equivalent": True, "bound": list(bound)}, record)
    gates = len(comparison.first.instructions) + len(comparison.second.instructions)
    is_wanted = (
        not comparison.up_to_phase or comparison.width <= 10 or comparison.width * gates <= CHEAP_PHASE
    )
    phase = (yield from reduction.phase()) if is_wanted else None
    if phase and (comparison.up_to_phase or not phase.coefficients.keys() & comparison.constants.keys()):
        value = {"equivalent": comparison.up_to_phase or not phase.terms, "phase": phase.to_json(8)}
        return Decision(value, Record("circuits_equal", reduction.plan, True))
    if not comparison.up_to_phase:
        if matrices.applies(comparison) and (by_matrices := (yield from matrices.compare(comparison))):
            return Decision(*by_matrices)
        raise Undecided(
            "the circuits seem equal up to a global phase, which was not found; pass --up-to-phase"
        )
    return Decision({"equivalent": True}, Record("circuits_equal", reduction.plan, False))


def _rounded_up(number: Fraction) -> Fraction:
    """To two digits."""
    if not number:
        return number
    unit = second_digit(number)
    return (number // unit + 1) * unit


def _refutation(comparison: Comparison, plain: Reduction) -> Search[Decision | None]:
    witness = yield from find_witness(comparison, plain)
    if witness is None:
        return None
    is_exact = comparison.tolerance is None
    value = {
        "equivalent": False,
        **({"phase": None} if is_exact else {"bound": list(witness.bound.as_integer_ratio())}),
    }
    return Decision(value, witness.record, (witness.note,))


def _has_decimals(comparison: Comparison) -> bool:
    angles = {angle for each in comparison.distinct_instructions for angle in each.angles}
    return any(unit == ONE or (unit == PI and q % 625 == 0) for angle in angles for unit, _, q in angle.terms)


def _explanations(comparison: Comparison) -> Search[tuple[str, ...]]:
    """Remarks on circuits that are not equivalent as asked: whether they are in a looser sense."""
    own = [
        circuit.units.intersection(comparison.symbols) for circuit in (comparison.first, comparison.second)
    ]
    if own[0] - own[1] and own[1] - own[0]:
        return (f"symbols go by name, and {min(own[0] - own[1])} and {min(own[1] - own[0])} are not shared",)
    has_decimals = _has_decimals(comparison)
    loose = replace(comparison, up_to_phase=True, tolerance=ROUNDING if has_decimals else None)
    if layout := (yield from within(NOTE_TURNS, _output_order(loose))):
        rounding = ", and by rounding at most" if has_decimals and comparison.tolerance is None else ""
        places = f'{{"initial": {list(layout.initial)}, "final": {list(layout.final)}}}'
        return (f"they differ only in the order of the outputs{rounding}: pass --layout with {places}",)
    if has_decimals and comparison.tolerance is None and comparison.measure_alike:
        found = yield from within(NOTE_TURNS, take_turns([_reduced(loose), find_witness(loose)]))
        if isinstance(found, Reduction):
            bound = float(_rounded_up(found.distance))
            return (f"they differ by rounding alone, at most {bound:g} in operator norm: pass --tolerance",)
    return ()


def _output_order(comparison: Comparison) -> Search[Layout | None]:
    """Another final layout, if B A^-1 permutes the qubits."""
    width, (initial, final) = comparison.width, comparison.places
    noise = 0 if comparison.tolerance is None else 1e-7
    reduction = Reduction(
        comparison, Strategy(backwards=True, noise=noise, nests=not noise, blocks=bool(noise))
    )
    if not (yield from reduction.run()):
        return None
    measured = sum({1 << final[qubit] for qubit, _ in comparison.first.measured})
    if any(axis & ~(measured << width) for axis, _ in reduction.form.listed(reduction.form.live)):
        return None
    frame, spare = reduction.form.frame, comparison.spare_at_end << width
    places = {(bits & ~spare, power): qubit for qubit, (bits, power) in enumerate(frame[width:])}
    moved = tuple(places.get((1 << width + place, 0), -1) for place in final)
    if -1 in moved or moved == final:
        return None
    for old, new in zip(final, moved, strict=True):
        if not measured >> old & 1 and (frame[new][0] & ~spare, frame[new][1]) != (1 << old, 0):
            return None
    layout = Layout(initial, moved)
    return layout if replace(comparison, layout=layout).measure_alike else None
