"""A unitary as Pauli rotations and then a Clifford operator, the frame (after section 3.4 of Bian's thesis).

Gates are multiplied on at the output, and their axes are pulled back through the frame to the input. With the
pull-back of each X and Z goes the set of rotations that anticommute with it. That set is linear in the Pauli,
so whether a rotation can reach an earlier one on its axis takes a few operations on bit masks, however many
lie between.
"""

from collections.abc import Iterable

from relcert.algebra.circuits.angles import ZERO, Angle, pi_times
from relcert.budget import Search

from .paulis import Paulis, Phased, Rotation, factors, ones
from .steps import Step


class Form(Paulis):
    """Rotations are numbered as they come, and sets of them are masks. `live` has those still there."""

    def __init__(self, width: int) -> None:
        super().__init__(width)
        self.frame: list[Phased] = [(1 << generator, 0) for generator in range(2 * width)]
        self.crossing = [0] * (2 * width)
        self.rotations: list[Rotation] = []
        self.live = 0
        self.by_axis: dict[int, list[int]] = {}
        # What made the frame, for `phase`: (control, target), or (axis, its pull-back, quarters).
        self.history: list[tuple[int, int] | tuple[int, Phased, int]] = []
        self.scalar = ZERO  # the angle of a rotation about the identity

    def pull(self, pauli: int) -> tuple[Phased, int]:
        """A Pauli at the output as one at the input, and the live rotations that anticommute with it."""
        width = self.width
        bits, power, crossing = 0, (pauli & pauli >> width).bit_count(), 0
        for generator in factors(pauli):
            image = self.frame[generator]
            power += image[1] + 2 * (bits >> width & image[0]).bit_count()
            bits ^= image[0]
            crossing ^= self.crossing[generator]
        return (bits, power), crossing & self.live

    def at_output(self, axis: int) -> int:
        """The Pauli whose pull-back is this one, up to sign."""
        dual = self.dual(axis)
        return self.dual(
            sum(1 << g for g, (bits, _) in enumerate(self.frame) if (bits & dual).bit_count() & 1)
        )

    def push(self, rotation: Rotation) -> Rotation:
        pauli = self.at_output(rotation.axis)
        return Rotation(pauli, rotation.angle.times(self.sign(self.pull(pauli)[0])))

    def anticommuting(self, axis: int) -> int:
        """The live rotations that anticommute with a Pauli at the input."""
        return self.pull(self.at_output(axis))[1]

    def clifford(self, step: Step) -> None:
        target, _, quarters, control = step
        if control is not None:
            frame, crossing, width = self.frame, self.crossing, self.width
            frame[control] = self.times(frame[control], frame[target])
            frame[width + target] = self.times(frame[width + target], frame[width + control])
            crossing[control] ^= crossing[target]
            crossing[width + target] ^= crossing[width + control]
            self.history.append((control, target))
        elif quarters:
            self.absorb(target, *self.pull(target), quarters)

    def absorb(self, pauli: int, pulled: Phased, crossing: int, quarters: int) -> None:
        self.history.append((pauli, pulled, quarters))
        frame = self.frame
        for generator in factors(pauli):
            other = (
                generator - self.width
            )  # the other generator on its qubit, counted from the end if need be
            if quarters & 1:
                frame[other] = self.times((pulled[0], pulled[1] + quarters), frame[other])
                self.crossing[other] ^= crossing
            else:
                frame[other] = frame[other][0], (frame[other][1] + quarters) & 3

    def partner(self, axis: int, crossing: int) -> int | None:
        """The rotation that a new one would merge with."""
        numbers = self.by_axis.get(axis)
        while numbers and not self.live >> numbers[-1] & 1:
            numbers.pop()
        return numbers[-1] if numbers and crossing.bit_length() <= numbers[-1] else None

    def rotate(self, pauli: int, angle: Angle) -> int | None:
        """Multiplies by a rotation that is not Clifford. Gives the number that then holds it, if any."""
        pulled, crossing = self.pull(pauli)
        axis, sign = pulled[0], self.sign(pulled)
        angle = angle if sign > 0 else angle.times(-1)
        if (number := self.partner(axis, crossing)) is None:
            number = len(self.rotations)
            self.rotations.append(Rotation(axis, angle))
            self.by_axis.setdefault(axis, []).append(number)
            self.live |= 1 << number
            for generator in factors(pauli):
                self.crossing[generator - self.width] |= 1 << number
            return number
        angle = angle.plus(self.rotations[number].angle)
        if (quarters := angle.in_steps(2)) is None:
            self.rotations[number] = Rotation(axis, angle)
            return number
        self.live ^= 1 << number
        if quarters:
            self.absorb(pauli, pulled, crossing, sign * quarters)
        return None

    def apply(self, steps: Iterable[Step]) -> None:
        for step in steps:
            if step.quarters is None:
                self.rotate(step.axis, step.angle)
            else:
                self.clifford(step)

    def extend(self, rotations: Iterable[Rotation]) -> int:
        """Puts any rotations after the others, before the frame. Gives those that then hold them."""
        holders = 0
        for pauli, angle in [self.push(rotation) for rotation in rotations]:
            if not pauli:
                self.scalar = self.scalar.plus(angle)
            elif (quarters := angle.in_steps(2)) is not None:
                self.clifford(Step(pauli, angle, quarters))
            elif (number := self.rotate(pauli, angle)) is not None:
                holders |= 1 << number
        return holders & self.live

    def listed(self, mask: int) -> list[Rotation]:
        """In order of time."""
        return [self.rotations[number] for number in ones(mask)][::-1]

    def frame_is_phase(self, clean: int, outcomes: int) -> bool:
        """On inputs where the clean qubits are 0; the phase may depend on the qubits in `outcomes`."""
        return all(
            (clean | outcomes) >> generator & 1
            or (not power and not (bits ^ 1 << generator) & ~(clean << self.width))
            for generator, (bits, power) in enumerate(self.frame)
        )

    def frame_undone(self) -> list[Rotation]:
        """Clifford rotations that `extend` would turn the frame into a phase with."""
        scratch, found = Form(self.width), list[Rotation]()
        scratch.frame = self.frame.copy()

        def turn(axis: int, quarters: int) -> None:
            found.append(Rotation(axis, pi_times(quarters, 2)))
            scratch.extend(found[-1:])

        for qubit in range(self.width):
            for generator in (qubit, self.width + qubit):
                goal, image = 1 << generator, scratch.frame[generator][0]
                if image != goal and not self.anticommute(image, goal):
                    # Go by a Pauli that anticommutes with both, and commutes with those finished.
                    between = self.dual(goal) | (goal if generator > qubit else 0)
                    between ^= 0 if image & goal else self.dual(image & -image)
                    turn(image ^ between, 1)
                    image = between
                if image != goal:
                    turn(image ^ goal, 1)
                if scratch.frame[generator][1]:
                    turn(self.dual(goal), 2)
        return found[::-1]

    def phase(self) -> Search[Angle]:
        """The argument of the form's first entry, once it has come down to a phase."""
        amplitude = _Amplitude(self.width)
        for count, event in enumerate(self.history):
            if len(event) == 2:
                amplitude.basis ^= (amplitude.basis >> event[0] & 1) << event[1]
            else:
                amplitude.rotate(*event)
            if count % 1_000 == 0:
                yield "finding the global phase"
        return pi_times(amplitude.eighths, 4).plus(self.scalar.times(-1, 2))


class _Amplitude(Paulis):
    """The argument of one entry <basis|F|0> that is not zero, as the frame F grows.

    The stabilisers of F^-1|basis> give the ratios to the other entries. Those with an X are in echelon form.
    """

    def __init__(self, width: int) -> None:
        super().__init__(width)
        self.basis = self.eighths = 0
        self.diagonal: list[Phased] = [(1 << width + qubit, 0) for qubit in range(width)]
        self.flipping: dict[int, Phased] = {}

    def reduced(self, pauli: Phased) -> Phased:
        while row := self.flipping.get((pauli[0] & self.x_half).bit_length()):
            pauli = self.times(row, pauli)
        return pauli

    def rotate(self, pauli: int, pulled: Phased, quarters: int) -> None:
        flips, signs = pauli & self.x_half, pauli >> self.width
        if not flips:
            self.eighths -= quarters * (-1) ** (signs & self.basis).bit_count()
            return
        if quarters & 1:
            rest, power = self.reduced(pulled)
            ratio = None if rest & self.x_half else power & 3
            way = -1 if ratio == 3 else 1
            self.eighths += {0: -1, 2: 1, None: 0}.get(ratio, 0)
            self.measure((pulled[0], pulled[1] + way))
            quarters -= way
        if quarters & 2:
            self.eighths += 2 * (flips & signs).bit_count() + 4 * (signs & self.basis).bit_count() - 2
            self.basis ^= flips
        self.eighths += quarters & 4

    def measure(self, factor: Phased) -> None:
        dual = self.dual(factor[0])
        places = [place for place, (bits, _) in enumerate(self.diagonal) if (bits & dual).bit_count() & 1]
        keys = sorted(key for key, (bits, _) in self.flipping.items() if (bits & dual).bit_count() & 1)
        if not places and not keys:
            return
        pivot = self.diagonal.pop(places.pop()) if places else self.flipping.pop(keys.pop(0))
        for place in places:
            self.diagonal[place] = self.times(pivot, self.diagonal[place])
        for key in keys:
            self.flipping[key] = self.times(pivot, self.flipping[key])
        changed = self.reduced(self.times(factor, pivot))
        if length := (changed[0] & self.x_half).bit_length():
            self.flipping[length] = changed
        else:
            self.diagonal.append(changed)
