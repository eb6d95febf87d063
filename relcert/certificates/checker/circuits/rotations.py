"""The rules for circuits of any size and any angles: equal, within a tolerance, or apart."""

from collections import defaultdict
from fractions import Fraction
from math import isqrt

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence, truth
from .angles import Angle, Substitution, angle_of, read_angle, read_rational, terms_of, times, written_phase
from .frames import Rotation, anticommute, hermitian, members
from .gates import steps_of
from .question import Comparison
from .reduction import Reduction
from .sums import Approximation, Complex, modulus_above, squared

STATE_BITS = 32  # the amplitudes of a witness count 2^-32


def require_phase(reduction: Reduction) -> None:
    """No rotation is left, and the frame keeps the clean qubits 0 and there commutes with all that it must.

    That is each Z, and each X but those on clean qubits and on the qubits that the phase may depend on.
    """
    form, width = reduction.form, reduction.width
    require(form.live == 0, "a rotation is left")
    ignored, free = reduction.clean << width, reduction.clean | reduction.outcomes
    for generator, (bits, power) in enumerate(form.images):
        is_fixed = not (bits ^ 1 << generator) & ~ignored and power % 4 == 0
        require(is_fixed or free >> generator & 1 == 1, "the frame is not the identity")


def equal(proof: Proof, plan: Json, keeps_phase: Json) -> Fact:
    """One circuit and the other's inverse reduce to a phase, by steps that hold for all symbols."""
    comparison = Comparison(proof.question)
    comparison.require_same_measurements()
    require(comparison.tolerance is None, "the question has a tolerance")
    reduction = Reduction(proof, comparison, None, truth(keeps_phase))
    reduction.follow(plan, lambda angle: angle)
    require_phase(reduction)
    phase = reduction.form.phase()
    if phase is None:
        require(comparison.up_to_phase, "the question asks for the phase")
        return Fact(proof.question, {"equivalent": True})
    return Fact(proof.question, comparison.with_phase(written_phase(phase)))


def within(proof: Proof, plan: Json, bits: Json, bound: Json) -> Fact:
    """They reduce to a phase, by steps whose errors add up to no more than the bound."""
    comparison = Comparison(proof.question)
    comparison.require_same_measurements()
    reduction = Reduction(proof, comparison, Approximation(proof, comparison, bits), False)
    reduction.follow(plan, lambda angle: angle)
    require_phase(reduction)
    require(reduction.distance <= read_rational(bound), "the errors add up to more than the bound")
    is_within = comparison.tolerance is not None and read_rational(bound) <= comparison.tolerance
    require(is_within, "the bound is not within a tolerance")
    return Fact(proof.question, {"equivalent": True, "bound": bound})


def substitution(comparison: Comparison, data: Json) -> Substitution:
    """Values for symbols. Exact equality would also survive any value for the unit 1.

    For it is a set of polynomial equations in some exp(i/N), whose coefficients are algebraic; and by
    Lindemann's theorem exp(i/N) is transcendental, so they are identities. A named constant could spoil that.
    """
    values = {unit: read_angle(value) for unit, value in data.items()}
    is_algebraic = comparison.tolerance is None and not comparison.constants
    require(values.keys() <= {*comparison.symbols, *["1"] * is_algebraic}, "only symbols are given values")
    is_numerical = all(unit in ("pi", "1") for value in values.values() for unit, _, _ in value)
    require(is_numerical and values.keys() >= set(comparison.symbols), "each symbol needs a number")

    def substituted(angle: Angle) -> Angle:
        terms = (times(values.get(unit, ((unit, 1, 1),)), p, q) for unit, p, q in angle)
        return angle_of(term for multiple in terms for term in terms_of(multiple))

    return substituted


def apart(comparison: Comparison, distance: Fraction, bound: Json) -> Json:
    comparison.require_same_measurements()
    require(distance >= read_rational(bound), "the witness does not reach the bound")
    return comparison.apart_by(read_rational(bound))


def moved_pauli(proof: Proof, values: Json, plan: Json, bits: Json, pauli: Json, bound: Json) -> Fact:
    """One circuit and the other's inverse together move a Pauli operator, as no allowed phase does.

    For their product W and that Pauli Q, the norm of W^-1 Q W - Q on clean inputs is at most twice the
    distance. The operator norm of a sum of Paulis is at least the length of its vector of coefficients.
    """
    comparison = Comparison(proof.question)
    approximation, width = Approximation(proof, comparison, bits), comparison.width
    reduction = Reduction(proof, comparison, approximation, False)
    reduction.follow(plan, substitution(comparison, values))
    is_faithful = not comparison.ancillas if plan["backwards"] else not comparison.outcomes
    require(is_faithful, "this direction leaves some freedom unused")
    form, clean = reduction.form, reduction.clean
    require(not integer(pauli, 0, 1 << 2 * width) & reduction.outcomes, "the Pauli flips a measured qubit")

    def as_term(bits: int, power: int) -> tuple[int, Complex]:
        one = 1 << approximation.bits
        return bits, ((one, 0), (0, one), (-one, 0), (0, -one))[power % 4]

    total, before = dict([as_term(*form.pulled(pauli)[0])]), approximation.error
    for number in reversed(members(form.live)):
        axis, angle = form.rotations[number]  # R^-1 P R is R^-2 P if P anticommutes with the axis, and else P
        turned = Rotation(axis, times(angle, -2))
        total = approximation.rotated(total, turned, 0, lambda p: anticommute(p, axis, width))  # noqa: B023
    change: dict[int, Complex] = defaultdict(lambda: (0, 0))
    for term, (a, b) in [*total.items(), as_term(pauli, hermitian(pauli, width)[1] + 2)]:
        if not term & clean:
            real, imaginary = change[term & ~(clean << width)]
            change[term & ~(clean << width)] = real + a, imaginary + b
    norm = approximation.number(isqrt(squared(change.values()))) - (approximation.error - before)
    return Fact(proof.question, apart(comparison, norm / 2 - reduction.distance, bound))


def moved_state(proof: Proof, values: Json, bits: Json, state: Json, bound: Json) -> Fact:
    """On an allowed input of length at most 1, no allowed phase brings the two outputs close.

    The least |a - D b|^2 is |a|^2 + |b|^2, less twice the sum of |<a|b>| over the outcomes.
    """
    comparison = Comparison(proof.question)
    approximation, width = Approximation(proof, comparison, bits), comparison.width
    substituted, shift = substitution(comparison, values), approximation.bits - STATE_BITS
    entries = [integers(entry, length=3) for entry in sequence(state)]
    start = {integer(basis, 0, 1 << width): (a << shift, b << shift) for basis, a, b in entries}
    require(not any(basis & comparison.clean for basis in start), "a clean qubit of the input is not 0")
    require(squared(start.values()) <= 1 << 2 * approximation.bits, "the input is longer than 1")
    outputs = [start, start]
    for side, gates in enumerate((comparison.placed_first(), comparison.second.gates)):
        steps = {gate: list(steps_of(gate, width, substituted)) for gate in set(gates)}
        for step in (step for gate in gates for step in steps[gate] if step.controls or step.axis):
            outputs[side] = approximation.stepped(outputs[side], step)
    overlaps: dict[int, Complex] = defaultdict(lambda: (0, 0))
    for basis, (a, b) in outputs[0].items():
        (c, d), (real, imaginary) = outputs[1].get(basis, (0, 0)), overlaps[basis & comparison.outcomes]
        overlaps[basis & comparison.outcomes] = real + a * c + b * d, imaginary + a * d - b * c
    gap = sum(squared(output.values()) for output in outputs) - 2 * sum(map(modulus_above, overlaps.values()))
    distance = approximation.number(isqrt(max(gap, 0))) - approximation.error
    return Fact(proof.question, apart(comparison, distance, bound))


def measurements_differ(proof: Proof) -> Fact:
    """Equivalent circuits measure the same qubits into the same bits."""
    require(not Comparison(proof.question).measure_alike, "the circuits have the same measurements")
    return Fact(proof.question, {"equivalent": False})
