"""Bringing one circuit and the other's inverse to a single form, with hints where merging is not enough.

Forwards the form is W = B^-1 A, on inputs where the clean qubits are 0. Backwards it is W = B A^-1, on
outputs of A where the spare qubits are 0, and then the phase may depend on the measured qubits. The distance
from W to such a phase is never less than that from A to B, and it is the same if the direction leaves no
freedom unused.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations

from ..proof import Proof
from ..shapes import Json, fields, integer, integers, require, sequence, truth
from .angles import Substitution, in_steps, pi_times, plus, read_angle, times
from .frames import Form, Rotation, Signed, anticommute, hermitian, is_negative, members, product
from .gates import Gate, Step, steps_of
from .question import Comparison
from .sums import Approximation, exact_product, is_zero, modulus_above


def uncontrolled(step: Step, width: int) -> list[Step]:
    """Where the control c is 1, a rotation about P by t is those about P by t/2 and about Z_c P by -t/2."""
    controls, axis, angle = step
    if angle is None or not controls:
        return [step]
    lowest = controls & -controls
    halves = (axis, times(angle, 1, 2)), (axis | lowest << width, times(angle, -1, 2))
    return [part for half in halves for part in uncontrolled(Step(controls ^ lowest, *half), width)]


def inverse(rotations: list[Rotation]) -> list[Rotation]:
    return [Rotation(axis, times(angle, -1)) for axis, angle in reversed(rotations)]


class Reduction:
    """With an approximation, `distance` bounds how far the form is from W. Without one, it is W."""

    def __init__(
        self, proof: Proof, comparison: Comparison, approximation: Approximation | None, keeps_phase: bool
    ) -> None:
        self.proof, self.comparison, self.approximation = proof, comparison, approximation
        self.width, self.keeps_phase = comparison.width, keeps_phase
        self.form = Form(proof, self.width, keeps_phase)
        self.distance = Fraction(0)

    def follow(self, plan: Json, substituted: Substitution) -> None:
        """A hint is used when as many rotations have been read as it says, not counting Clifford ones."""
        backwards, rounding, hints = fields(plan, "backwards", "rounding", "hints")
        comparison, form = self.comparison, self.form
        require(not (truth(backwards) and self.keeps_phase), "the phase is found forwards")
        self.clean = comparison.spare_at_end if backwards else comparison.clean
        self.outcomes = comparison.outcomes if backwards else 0
        self.rounding = {read_angle(old): read_angle(new) for old, new in sequence(rounding)}
        steps = self.steps(comparison.placed_first(), backwards, substituted)
        steps += self.steps(comparison.second.gates, not backwards, substituted)
        self.proof.spend(len(steps) * (10 + self.width // 16 + len(steps) // 4096))
        self.proof.store(self.width * len(steps) // 32)
        pending, read = sequence(hints)[::-1], 0
        for controls, axis, angle in steps:
            if angle is None:
                form.cx(controls.bit_length() - 1, axis.bit_length() - 1)
                continue
            if axis and in_steps(angle, 2) is None:
                while pending and pending[-1][0] == read:
                    self.use(*pending.pop()[1:])
                read += 1
            form.rotate(axis, angle)
        for _, kind, *arguments in reversed(pending):
            if kind == "turn":
                self.turn(*arguments)
            else:
                self.use(kind, *arguments)

    def steps(self, gates: list[Gate], inverted: bool, substituted: Substitution) -> list[Step]:
        expanded: dict[Gate, list[Step]] = {}
        for gate, count in Counter(gates).items():
            steps = []
            for step in steps_of(gate, self.width, substituted):
                if step.controls or step.axis or self.keeps_phase:
                    self.proof.store(20 * count << step.controls.bit_count())
                    steps += uncontrolled(self.rounded(step, count), self.width)
            expanded[gate] = (
                [Step(c, p, t and times(t, -1)) for c, p, t in steps[::-1]] if inverted else steps
            )
        return [step for gate in (gates[::-1] if inverted else gates) for step in expanded[gate]]

    def rounded(self, step: Step, count: int) -> Step:
        """Changing an angle by t moves a rotation by at most t/2. An exact proof rounds nothing."""
        if self.approximation is None or step.angle is None or step.angle not in self.rounding:
            return step
        change, error = self.approximation.radians(plus(step.angle, times(self.rounding[step.angle], -1)))
        self.distance += count * (abs(change) + error) / 2
        return step._replace(angle=self.rounding[step.angle])

    def use(self, kind: Json, numbers: Json, data: Json) -> None:
        """Some rotations move to the back, and new ones take their place."""
        old, limit = self.form.remove_last(integers(numbers, 0)), 1 << 2 * self.width
        new = [Rotation(integer(axis, 0, limit), read_angle(angle)) for axis, angle in sequence(data)]
        justify = {"replace": self.replace, "nest": self.nest}[kind]
        self.form.append(justify(old + inverse(new)) + new)

    def turn(self, count: Json) -> None:
        """Moves the first rotation to the output, repeatedly. Conjugating W so keeps its distance."""
        form = self.form
        for _ in range(integer(count)):
            require(form.live != 0, "there is no rotation to turn")
            first = form.rotations[(form.live & -form.live).bit_length() - 1]
            require(
                not first.axis & (self.clean | self.outcomes), "the rotation flips a clean or measured qubit"
            )
            self.proof.spend(first.axis.bit_count() * (10 + len(form.rotations) // 1024))
            self.proof.store(10 + self.width // 32)
            form.live &= form.live - 1
            form.rotate(*first)

    def replace(self, rotations: list[Rotation]) -> list[Rotation]:
        """Their product S is a phase, or is near one, so nothing need stand for them.

        A qubit is idle if no rotation that stays flips it. An idle clean qubit is still 0 when S acts, and a
        phase that depends on idle measured qubits commutes with all that stays. If the rest of S has norm e,
        then S is within e + e^2 of a phase: the part that is kept has modulus at least sqrt(1 - e^2).
        """
        width, approximation = self.width, self.approximation
        special = {q for axis, _ in rotations for q in members(axis >> width & (self.clean | self.outcomes))}
        idle = sum(1 << qubit for qubit in special if not self.form.blockers(1 << width + qubit))
        fixed, diagonal = idle & self.clean, (idle & self.outcomes) << width
        if approximation is None:
            exact = exact_product(self.proof, rotations, width, fixed)
            if self.keeps_phase:
                exact[0, ()] = exact.get((0, ()), 0) - (1 << len(rotations))
            rest = {key: c for key, c in exact.items() if c and (self.keeps_phase or key[0] & ~diagonal)}
            require(is_zero(self.proof, rest), "the new rotations do not equal the old")
        else:
            before = approximation.error
            total = approximation.product(rotations, fixed)
            norm = approximation.number(sum(modulus_above(c) for p, c in total.items() if p & ~diagonal))
            norm += 2 * (approximation.error - before)
            self.distance += norm + norm**2
        return []

    def nest(self, rotations: list[Rotation]) -> list[Rotation]:
        """Commuting rotations by multiples of pi/4 come down to ones about a basis, and its pairs.

        Where the basis has the eigenvalues (-1)^x_a, a rotation by k pi/4 is exp(-i k pi/8) exp(i pi/4)^(k
        parity). Modulo 8, a parity is the sum of its x_a, less 2 for each x_a x_b, plus 4 for each x_a x_b
        x_c. The sum of the k is even for each triple, so the cubic terms vanish; and -2 x_a x_b is parity(a,
        b) - x_a - x_b.
        """
        width, (basis, rows) = self.width, over_basis(rotations, self.width)
        self.proof.spend(len(basis) ** 2 * (len(rows) + len(basis) * (1 + len(rows) // 512)))
        commuting = not any(anticommute(a[0], b[0], width) for a, b in combinations(basis, 2))
        require(commuting, "the rotations of a nest do not commute")
        # The rotations that hold each element of the basis, and those that have each bit of k.
        holding = [sum((row >> a & 1) << j for j, (row, _) in enumerate(rows)) for a in range(len(basis))]
        digits = [sum((k >> bit & 1) << j for j, (_, k) in enumerate(rows)) for bit in range(3)]
        cubic = any((a & b & c & digits[0]).bit_count() % 2 for a, b, c in combinations(holding, 3))
        require(not cubic, "the nest has a cubic term")

        def total(chosen: int) -> int:
            return sum((chosen & digit).bit_count() << bit for bit, digit in enumerate(digits))

        pairs = {(a, b): total(holding[a] & holding[b]) % 4 for a, b in combinations(range(len(basis)), 2)}
        singles = list(map(total, holding))
        for (a, b), k in pairs.items():
            singles[a], singles[b] = singles[a] - k, singles[b] - k
        new = [(product(basis[a], basis[b], width), k) for (a, b), k in pairs.items() if k]
        new += zip(basis, singles, strict=True)
        new.append(((0, 0), sum(k for _, k in rows) - sum(k for _, k in new)))
        return [Rotation(axis[0], pi_times(-k if is_negative(axis, width) else k, 4)) for axis, k in new]


def over_basis(rotations: list[Rotation], width: int) -> tuple[list[Signed], list[tuple[int, int]]]:
    """Independent Paulis; and each rotation as a mask of them, with its angle about their product in pi/4."""
    basis: list[Signed] = []
    rows = []
    for k, (axis, _) in zip(integers([in_steps(angle, 4) for _, angle in rotations]), rotations, strict=True):
        rest, row = hermitian(axis, width), 0
        for place, element in enumerate(basis):
            if rest[0] ^ element[0] < rest[0]:
                rest, row = product(rest, element, width), row | 1 << place
        if rest[0]:
            row |= 1 << len(basis)
            basis.append(hermitian(rest[0], width))
        rows.append((row, -k if is_negative(rest, width) else k))
    return basis, rows
