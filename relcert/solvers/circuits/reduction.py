"""Cancelling one circuit against the inverse of another, and noting the hints that let the checker follow."""

import cmath
import math
from collections import Counter, defaultdict, deque
from collections.abc import Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import NamedTuple

from relcert.algebra.circuits.angles import ONE, PI, ZERO, Angle, nearby_multiple_of_pi, pi_times
from relcert.algebra.circuits.circuits import Comparison
from relcert.algebra.circuits.gates import EIGHTH, Instruction
from relcert.algebra.presentations import Json
from relcert.budget import Search

from .blocks import BlockFinder
from .forms import Form
from .nests import clifford_of, find_nest
from .paulis import Rotation, mask_of, ones, undone
from .steps import Expansion
from .sums import Arithmetic

STEPS_PER_TURN = 5_000
FLOAT_NOISE = 1e-11
LARGEST_LAYER = 3_000  # among which a nest is sought
LARGEST_PRODUCT = 3_000_000  # rotations times terms
NEST_TRIES = 40  # searches in a row that may find nothing
LENT_AXES = 100  # of the latest rotations to cancel, which may have belonged to a nest
EXACT_MONOMIALS = 5_000  # roughly how many exponentials the checker may meet in an exact product


class Strategy(NamedTuple):
    """What is tried besides merging."""

    backwards: bool = False
    noise: float = 0  # with a tolerance, an angle this close to a Clifford one is rounded to it
    grounds: bool = False  # drops the Z's on clean qubits that are still 0
    nests: bool = False
    lends: bool = False  # completes a nest with rotations that have cancelled already
    blocks: bool = False


NESTING = (Strategy(nests=True), Strategy(nests=True, lends=True))


def precision(comparison: Comparison) -> int:
    """Bits enough to see the tolerance, or else the least difference that the angles are likely to make."""
    if comparison.tolerance:
        finest = comparison.tolerance.denominator.bit_length() - comparison.tolerance.numerator.bit_length()
    else:
        angles = {angle for each in comparison.distinct_instructions for angle in each.angles}
        finest = 2 * max((q.bit_length() for angle in angles for _, _, q in angle.terms), default=0)
    return min(4096, 96 + max(finest, 0))


def generic_values(units: Sequence[str], seed: int = 0) -> dict[str, Fraction]:
    random = Random(seed)
    return {unit: Fraction(random.randrange(10**5, 10**6), 200_003) for unit in units}


def substituted(instructions: Sequence[Instruction], values: Mapping[str, Angle]) -> Sequence[Instruction]:
    if not values:
        return instructions
    changed = {
        i: i._replace(angles=tuple(a.substituted(values) for a in i.angles)) for i in set(instructions)
    }
    return [changed[instruction] for instruction in instructions]


class Reduction:
    """The form of B^-1 A, or backwards of B A^-1. With a tolerance it is within `distance` of that."""

    def __init__(
        self, comparison: Comparison, strategy: Strategy, values: Mapping[str, Angle] | None = None
    ) -> None:
        self.comparison, self.strategy, self.values = comparison, strategy, values or {}
        self.form = Form(comparison.width)
        self.clean = comparison.spare_at_end if strategy.backwards else comparison.clean
        self.outcomes = comparison.outcomes if strategy.backwards else 0
        self.is_exact = comparison.tolerance is None
        # An exact identity holds whatever stands for 1 and the constants, and a near miss does not.
        generic = generic_values(sorted(comparison.units - {PI})) if self.is_exact else comparison.constants
        self.arithmetic = Arithmetic(comparison.width, precision(comparison), generic)
        self.rounding: dict[Angle, Angle] = {}
        self.hints: list[Json] = []
        self.read = 0  # rotations, not counting Clifford ones
        self.fresh = 0  # the rotations that came from the second circuit or from hints
        self.tried = 0  # the fresh ones at the last search for a nest
        self.nest_tries = NEST_TRIES * strategy.nests
        self.cancelled: deque[int] = deque(maxlen=LENT_AXES * strategy.lends)
        self.distance = Fraction(0)
        self.knows_phase = True
        self.scalars: Counter[Angle] = Counter()  # the rotations about the identity that the gates have
        self.work = 0

    @property
    def plan(self) -> Json:
        rounding = [[old.to_json(), new.to_json()] for old, new in self.rounding.items()]
        return {"backwards": self.strategy.backwards, "rounding": rounding, "hints": self.hints}

    @property
    def is_finished(self) -> bool:
        return not self.form.live and self.form.frame_is_phase(self.clean, self.outcomes)

    @property
    def is_hopeless(self) -> bool:
        return self.comparison.tolerance is not None and self.distance > self.comparison.tolerance

    @property
    def awaits_block(self) -> bool:
        """Blocks cancel as they come, so a long queue of them will not."""
        queue = (self.fresh & self.form.live).bit_count()
        return queue > 0 and (self.form.width <= 2 or queue < 100 + 8 * self.form.width)

    def run(self) -> Search[bool]:
        """Reads both circuits; or says that it has given up."""
        comparison, form, strategy = self.comparison, self.form, self.strategy
        expansion, is_plain = Expansion(form.width, self.rounded), not any(strategy[1:])
        for is_second, instructions in enumerate((comparison.placed_first, comparison.second.instructions)):
            inverted = strategy.backwards != is_second
            for step in expansion.steps(substituted(instructions, self.values), inverted):
                self.work += 1
                if step.quarters is not None:
                    form.clifford(step)
                elif is_plain:
                    self.read += 1
                    form.rotate(step.axis, step.angle)
                else:
                    yield from self.take(step.axis, step.angle, bool(is_second))
                if self.work > STEPS_PER_TURN:
                    if self.is_hopeless:
                        return False
                    self.work = 0
                    yield f"merging rotations, of which {form.live.bit_count():,} are left"
        self.scalars = expansion.scalars
        if self.nest_tries:
            self.remove_nests()
        return True

    def phase(self) -> Search[Angle | None]:
        if not self.knows_phase or self.strategy.backwards:
            return None
        phase = yield from self.form.phase()
        total = defaultdict(Fraction, phase.coefficients)
        for angle, count in self.scalars.items():
            for unit, coefficient in angle.coefficients.items():
                total[unit] -= coefficient * count / 2
        return Angle.of(total).modulo_two_pi()

    def rounded(self, angle: Angle, count: int) -> Angle:
        """A decimal for a multiple of pi/4 is rounded as it is read, which saves a hint each time."""
        if not self.strategy.noise or angle.in_steps(4) is not None or not self.is_numerical(angle):
            return angle
        radians = angle.radians(self.arithmetic.floats)
        nearest = pi_times(round(radians * 4 / math.pi), 4)
        if abs(math.remainder(radians, math.pi / 4)) > min(self.strategy.noise, FLOAT_NOISE):
            return angle
        change, before = angle.plus(nearest.times(-1)), self.arithmetic.error
        self.arithmetic.note_use(change, 1)
        half = self.arithmetic.size((self.arithmetic.half_angle(change)[1], 0))
        self.distance += count * (half + half**2 + self.arithmetic.error - before)
        self.rounding[angle] = nearest
        return nearest

    def is_numerical(self, angle: Angle) -> bool:
        return all(
            unit == PI or (unit in self.arithmetic.values and abs(p) < q << 20) for unit, p, q in angle.terms
        )

    def take(self, pauli: int, angle: Angle, is_second: bool) -> Search[None]:
        """Reads a rotation that is not Clifford."""
        if self.nest_tries and self.fresh & self.form.live & ~self.tried and self.is_past_layer(pauli):
            self.remove_nests()
        self.read += 1
        yield from self.merge(pauli, angle, is_second)

    def merge(self, pauli: int, angle: Angle, is_second: bool) -> Search[None]:
        """A small angle of the first circuit is left for the second to cancel, unless it is mere noise."""
        form, strategy = self.form, self.strategy
        axis, number = form.pull(pauli)[0][0], form.rotate(pauli, angle)
        if number is None:
            self.cancelled.append(axis)
        else:
            self.fresh |= is_second << number
            yield from self.tidy(
                1 << number, strategy.noise if is_second else min(strategy.noise, FLOAT_NOISE)
            )
        while strategy.blocks and is_second and (yield from self.shorten_block(axis)):
            pass

    def tidy(self, numbers: int, noise: float) -> Search[None]:
        """Rounds and grounds those of the rotations that are at the back."""
        form = self.form
        for number in ones(numbers):
            axis, angle = form.rotations[number]
            new = None
            if noise and self.is_numerical(angle):
                radians = angle.radians(self.arithmetic.floats)
                if abs(math.remainder(radians, math.pi / 2)) <= noise:
                    new = Rotation(axis, pi_times(round(radians * 2 / math.pi), 2))
            if (
                new is None
                and self.strategy.grounds
                and (idle := self.idle(axis >> form.width & ~axis & self.clean))
            ):
                new = Rotation(axis ^ idle << form.width, angle)
            if new and form.live >> number & 1 and not form.anticommuting(axis) >> number:
                yield from self.replace(1 << number, [new])

    def idle(self, qubits: int) -> int:
        """Those that no live rotation flips."""
        self.work += qubits.bit_count() * self.form.width // 8
        return mask_of(q for q in ones(qubits) if not self.form.anticommuting(1 << self.form.width + q))

    def replace(self, old: int, new: list[Rotation], most: int = 64, error: float = math.inf) -> Search[bool]:
        """Replaces rotations at the back, if that takes at most `most` terms and is within the error."""
        form, arithmetic = self.form, self.arithmetic
        rotations, before = form.listed(old) + undone(new), arithmetic.error
        if not all(self.is_numerical(angle) or self.is_exact for _, angle in rotations):
            return False
        kinds = Counter(max(angle, angle.times(-1)) for _, angle in rotations if angle.in_steps(16) is None)
        if self.is_exact and math.prod(count + 1 for count in kinds.values()) > EXACT_MONOMIALS:
            return False
        form.live ^= old
        touched = mask_of(qubit for axis, _ in rotations for qubit in ones(axis >> form.width))
        idle = self.idle(touched & (self.clean | self.outcomes))
        form.live ^= old
        total = arithmetic.term(0, 0)
        for rotation in rotations:
            total = arithmetic.rotated(total, rotation, idle & self.clean)
            self.work += len(total) // 2
            if len(total) > most:
                return False
            if self.work > 2 * STEPS_PER_TURN:
                self.work = 0
                yield "multiplying out what is left"
        diagonal, slack = (idle & self.outcomes) << form.width, arithmetic.error - before
        rest = sum((arithmetic.size(c) for pauli, c in total.items() if pauli & ~diagonal), Fraction(0))
        if rest > (4 * most * slack if self.is_exact else error):
            return False
        if self.is_exact:
            new = new + self.scalar_of(total, rotations)
        else:
            rest += 3 * slack
            self.distance += rest + rest**2
        self.note("replace", old, new)
        self.fresh |= form.extend(new)
        return True

    def scalar_of(self, total: Mapping[int, tuple[int, int]], rotations: list[Rotation]) -> list[Rotation]:
        """The phase that a product came to, as a rotation about the identity, if it is a multiple of pi."""
        arithmetic, (real, imaginary) = self.arithmetic, total.get(0, (0, 0))
        parts = 2 * math.lcm(8, *(q for _, angle in rotations for unit, _, q in angle.terms if unit == PI))
        radians = cmath.phase(complex(real / 2**arithmetic.bits, imaginary / 2**arithmetic.bits))
        angle = pi_times(-2 * round(Fraction(radians / math.pi) * parts), parts)
        cos, sin = arithmetic.half_angle(angle)
        if arithmetic.size((real - cos, imaginary + sin)) > arithmetic.error:
            self.knows_phase, angle = False, ZERO
        return [Rotation(0, angle)] if angle.terms else []

    def note(self, kind: str, old: int, new: list[Rotation]) -> None:
        self.hints.append(
            [self.read, kind, sorted(ones(old)), [[axis, angle.to_json()] for axis, angle in new]]
        )
        self.form.live ^= old

    def shorten_block(self, axis: int) -> Search[bool]:
        form, noise = self.form, self.strategy.noise or FLOAT_NOISE
        if not self.awaits_block:
            return False
        finder = BlockFinder(form, {} if self.is_exact else self.arithmetic.floats, noise)
        found = finder.rewrite(axis, self.fresh)
        self.work += finder.work
        if found is None:
            return False
        new = [
            Rotation(
                axis, nearby_multiple_of_pi(radians, FLOAT_NOISE / 100) or Angle.of({ONE: Fraction(radians)})
            )
            for axis, radians in found.new
        ]
        before = self.fresh, form.live.bit_count()
        if not (yield from self.replace(found.old, new, error=100 * noise)):
            return False
        yield from self.tidy(self.fresh & ~before[0] & form.live, self.strategy.noise)
        return form.live.bit_count() < before[1]

    def is_past_layer(self, pauli: int) -> bool:
        """Whether the rotation anticommutes with a fresh one, or else with the latest one that it could."""
        crossing = self.form.pull(pauli)[1]
        if not crossing or crossing & self.fresh:
            return bool(crossing)
        latest = crossing.bit_length() - 1
        return not self.form.anticommuting(self.form.rotations[latest].axis) >> latest

    def back_layer(self) -> list[int]:
        """The rotations by odd multiples of pi/4 that commute with all later ones."""
        form, layer, covered = self.form, list[int](), 0
        waiting = form.live
        while waiting and len(layer) < LARGEST_LAYER:
            number = waiting.bit_length() - 1
            crossing = form.anticommuting(form.rotations[number].axis)
            if not crossing >> number and form.rotations[number].angle.in_steps(4) is not None:
                layer.append(number)
            covered |= crossing | 1 << number
            waiting &= ~covered
            self.work += 1 + form.width // 8
        return layer

    def remove_nests(self) -> None:
        """A member of a nest may have cancelled against a rotation outside it, which is then put back."""
        form = self.form
        while self.fresh & form.live:
            layer = sorted(self.back_layer(), key=lambda number: not self.fresh >> number & 1)
            axes, count = [form.rotations[n].axis for n in layer], (mask_of(layer) & self.fresh).bit_count()
            lent = [
                axis
                for axis in dict.fromkeys(reversed(self.cancelled))
                if not form.anticommuting(axis) & mask_of(layer)
            ]
            self.work += len(layer) ** 2 // 20 + len(self.cancelled) * form.width // 8
            places = find_nest(axes[:count], axes[count:] + lent) if count else None
            nest = mask_of(layer[place] for place in places or () if place < len(layer))
            new = [
                Rotation(lent[place - len(layer)], EIGHTH) for place in places or () if place >= len(layer)
            ]
            if (
                len(new) >= nest.bit_count()
                or (clifford := clifford_of(form.listed(nest) + undone(new), form)) is None
            ):
                break
            self.note("nest", nest, new)
            form.extend(clifford + new)
            self.nest_tries = NEST_TRIES
        self.tried, self.nest_tries = self.fresh, self.nest_tries - 1

    def turn(self) -> Search[None]:
        """Carries rotations from the front round to the back, for as long as that is seen to help.

        This cancels what the circuits share before their first difference.
        """
        form, blocked = self.form, self.clean | self.outcomes
        count, misses, self.fresh = 0, 0, 0
        while form.live and misses < min(form.live.bit_count(), 50 + count // 4) and not self.is_hopeless:
            first, left = (form.live & -form.live).bit_length() - 1, form.live.bit_count()
            if form.rotations[first].axis & blocked:
                break
            if not self.hints or self.hints[-1][1] != "turn":
                self.hints.append([self.read, "turn", 0])
            self.hints[-1][2] += 1
            form.live ^= 1 << first
            yield from self.merge(*form.rotations[first], is_second=True)
            count, misses = count + 1, misses + 1 if form.live.bit_count() >= left else 0
            self.work += 10 + form.width // 4
            if self.work > STEPS_PER_TURN:
                self.work = 0
                yield f"merging rotations, of which {left:,} are left"

    def finish(self, most: int) -> Search[bool]:
        """Tries to be rid of all that is left, by sums of at most so many terms."""
        form, tolerance = self.form, self.comparison.tolerance
        if not self.is_finished and form.live.bit_count() * most < LARGEST_PRODUCT:
            room = math.inf if tolerance is None else float(tolerance - self.distance)
            clifford = [] if form.frame_is_phase(self.clean, self.outcomes) else form.frame_undone()
            yield from self.replace(form.live, clifford, most, room)
        while form.live and not self.is_hopeless and (yield from self.drop_last()):
            pass
        return self.is_finished and not self.is_hopeless

    def drop_last(self) -> Search[bool]:
        """Drops the last rotation if it only gives phases to outcomes, or with a tolerance rounds it."""
        form = self.form
        number = form.live.bit_length() - 1
        axis, angle = form.rotations[number]
        if not axis & ~((self.outcomes | self.clean) << form.width) and self.outcomes:
            return (yield from self.replace(1 << number, [], error=FLOAT_NOISE))
        if self.is_exact or not self.is_numerical(angle):
            return False
        nearest = pi_times(round(angle.radians(self.arithmetic.floats) * 2 / math.pi), 2)
        room = float((self.comparison.tolerance or 0) - self.distance)
        return (yield from self.replace(1 << number, [Rotation(axis, nearest)], error=room))
