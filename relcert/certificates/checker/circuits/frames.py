"""A unitary as F R_k ... R_1: Pauli rotations, and then a Clifford operator F, the frame.

Gates are multiplied on at the output. A Pauli P there is pulled back through the frame to F^-1 P F, so the
axes of the rotations are Paulis at the input.
"""

from collections import Counter
from typing import NamedTuple

from ..proof import Proof
from ..shapes import require
from .angles import Angle, angle_of, in_steps, pi_times, plus, remembered, terms_of, times

Signed = tuple[int, int]  # (bits, k) is i^k X^x Z^z, where x and z are the low and the high half of the bits


class Rotation(NamedTuple):
    axis: int
    angle: Angle


@remembered
def members(mask: int) -> tuple[int, ...]:
    found = []
    while mask:
        found.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return tuple(found)


def hermitian(pauli: int, width: int) -> Signed:
    """Y is i X Z."""
    return pauli, (pauli >> width & pauli).bit_count()


def product(first: Signed, second: Signed, width: int) -> Signed:
    return first[0] ^ second[0], (first[1] + second[1] + 2 * (first[0] >> width & second[0]).bit_count()) % 4


def is_negative(pauli: Signed, width: int) -> bool:
    """Of a Hermitian Pauli."""
    return (pauli[1] - hermitian(pauli[0], width)[1]) % 4 == 2


def dual(pauli: int, width: int) -> int:
    """X and Z exchanged: the generators that the Pauli anticommutes with."""
    return pauli >> width | (pauli & (1 << width) - 1) << width


def anticommute(first: int, second: int, width: int) -> bool:
    return (first & dual(second, width)).bit_count() % 2 == 1


class Amplitude:
    """A basis state s for which <s|F|0> is not zero, and the argument of that number, in units of pi/4.

    Paulis that generate the stabiliser of F^-1|s> are kept in echelon form: the key of each is the length of
    its X part, or is negative if that part is zero.
    """

    def __init__(self, width: int) -> None:
        self.width, self.state, self.argument = width, 0, 0
        self.stabilisers = {-1 - qubit: (1 << width + qubit, 0) for qubit in range(width)}

    def reduced(self, pauli: Signed) -> tuple[int, Signed]:
        """A stabiliser times the Pauli, with the shortest X part, and the length of that."""
        while (length := (pauli[0] & (1 << self.width) - 1).bit_length()) in self.stabilisers:
            pauli = product(self.stabilisers[length], pauli, self.width)
        return length, pauli

    def rotate(self, pauli: int, pulled: Signed, quarters: int) -> None:
        """A rotation by quarters * pi/2 is a power of -iP, after (1 -+ iP)/sqrt(2) if quarters is odd."""
        x, z = pauli & (1 << self.width) - 1, pauli >> self.width
        if not x:
            self.argument += quarters if (z & self.state).bit_count() % 2 else -quarters
            return
        if quarters % 2:
            length, (_, power) = self.reduced(pulled)  # <s|P F|0> is i^power <s|F|0>, or 0 if an X is left
            sign = -1 if not length and power % 4 == 3 else 1  # so that 1 - sign i^(1 + power) is not zero
            self.argument += 0 if length else (-1, 0, 1, 0)[power % 4]
            self.conjugate((pulled[0], pulled[1] + sign))
            quarters -= sign
        for _ in range(quarters // 2 % 4):
            self.argument += 2 * (x & z).bit_count() + 4 * (z & self.state).bit_count() - 2
            self.state ^= x

    def conjugate(self, factor: Signed) -> None:
        """One stabiliser is made the only one to anticommute with the factor, and is multiplied by it."""
        stabilisers, width = self.stabilisers, self.width
        partners = dual(factor[0], width)
        keys = sorted([key for key, (bits, _) in stabilisers.items() if (bits & partners).bit_count() % 2])
        if keys:
            lowest = stabilisers.pop(keys[0])
            for key in keys[1:]:
                stabilisers[key] = product(lowest, stabilisers[key], width)
            length, changed = self.reduced(product(factor, lowest, width))
            stabilisers[length or min([0, *stabilisers]) - 1] = changed


class Form:
    """The rotations are numbered as they are added, and a set of them is a mask over those numbers."""

    def __init__(self, proof: Proof, width: int, keeps_phase: bool) -> None:
        proof.store(width * width // 8)
        self.proof, self.width = proof, width
        # For X_0, X_1, ..., Z_0, Z_1, ...: its pull-back, and the rotations that anticommute with that.
        self.images: list[Signed] = [(1 << generator, 0) for generator in range(2 * width)]
        self.crossed = [0] * (2 * width)
        self.rotations: list[Rotation] = []
        self.live = 0  # the rotations that have not been removed
        self.on_axis: dict[int, list[int]] = {}
        self.amplitude = Amplitude(width) if keeps_phase else None
        self.scalars: Counter[Angle] = Counter()  # rotations about the identity

    def pulled(self, pauli: int) -> tuple[Signed, int]:
        """The pull-back of a Pauli at the output, and the live rotations that anticommute with it."""
        width, images = self.width, self.images
        bits, power, crossed = 0, (pauli >> width & pauli).bit_count(), 0
        for generator in members(pauli):
            factor, its_power = images[generator]
            power += its_power + 2 * (bits >> width & factor).bit_count()
            bits ^= factor
            crossed ^= self.crossed[generator]
        return (bits, power), crossed & self.live

    def pushed(self, rotation: Rotation) -> Rotation:
        """F R F^-1. A Pauli has a Z on a qubit just if it anticommutes with X there, and vice versa."""
        width, partners = self.width, dual(rotation.axis, self.width)
        self.proof.spend(2 * width * (1 + width // 64 + len(self.rotations) // 4096))
        crossing = sum(1 << g for g, (bits, _) in enumerate(self.images) if (bits & partners).bit_count() % 2)
        pauli = dual(crossing, width)
        return Rotation(pauli, times(rotation.angle, -1 if is_negative(self.pulled(pauli)[0], width) else 1))

    def blockers(self, axis: int) -> int:
        """The live rotations that anticommute with a Pauli at the input."""
        return self.pulled(self.pushed(Rotation(axis, ())).axis)[1]

    def cx(self, control: int, target: int) -> None:
        images, crossed, width = self.images, self.crossed, self.width
        for changed, factor in ((control, target), (width + target, width + control)):
            images[changed] = product(images[changed], images[factor], width)
            crossed[changed] ^= crossed[factor]
        if self.amplitude:
            self.amplitude.state ^= (self.amplitude.state >> control & 1) << target

    def rotate(self, pauli: int, angle: Angle) -> None:
        """Multiplies by a rotation at the output. One by a multiple of pi/2 enters the frame.

        Any other merges with the last one on its axis, if all that come after that one commute with it.
        """
        if not pauli:
            self.scalars[angle] += 1
            return
        (pulled, crossed), width, number = self.pulled(pauli), self.width, len(self.rotations)
        if in_steps(angle, 2) is None:
            sign, earlier = -1 if is_negative(pulled, width) else 1, self.on_axis.setdefault(pulled[0], [])
            while earlier and not self.live >> earlier[-1] & 1:
                earlier.pop()
            if not earlier or crossed.bit_length() > earlier[-1]:
                earlier.append(number)
                self.rotations.append(Rotation(pulled[0], times(angle, sign)))
                self.live |= 1 << number
                for generator in members(pauli):
                    self.crossed[generator - width] |= 1 << number  # a negative index also finds its partner
                return
            angle = plus(angle, times(self.rotations[earlier[-1]].angle, sign))
            self.rotations[earlier[-1]] = Rotation(pulled[0], times(angle, sign))
            if in_steps(angle, 2) is not None:
                self.live ^= 1 << earlier.pop()
        if quarters := in_steps(angle, 2):
            self.absorb(pauli, pulled, crossed, quarters)

    def absorb(self, pauli: int, pulled: Signed, crossed: int, quarters: int) -> None:
        """For G that anticommutes with P, and R the rotation about P by q pi/2, R^-1 G R is (iP)^q G."""
        if self.amplitude:
            self.proof.spend(self.width)
            self.amplitude.rotate(pauli, pulled, quarters)
        factor, crossed = ((pulled[0], pulled[1] + quarters), crossed) if quarters % 2 else ((0, quarters), 0)
        for generator in members(pauli):
            partner = generator - self.width
            self.images[partner] = product(factor, self.images[partner], self.width)
            self.crossed[partner] ^= crossed

    def remove_last(self, numbers: list[int]) -> list[Rotation]:
        """Removes and lists these rotations, which must commute with the later ones that stay."""
        for number in numbers:
            require(self.live >> number & 1 == 1, "no such rotation is left")
            self.live ^= 1 << number
        for number in numbers:
            blockers = self.blockers(self.rotations[number].axis)
            require(blockers >> number == 0, "a rotation cannot move to the back")
        return [self.rotations[number] for number in sorted(numbers)]

    def append(self, rotations: list[Rotation]) -> None:
        """Puts rotations at the input's side of the frame, after all the others."""
        for rotation in [self.pushed(rotation) for rotation in rotations]:  # before any changes the frame
            self.rotate(*rotation)

    def phase(self) -> Angle | None:
        """The argument of <0|F|0>, with the scalars, if F fixes the line of |0> and the phase was kept."""
        if self.amplitude is None:
            return None
        scalars = [
            term for angle, count in self.scalars.items() for term in terms_of(times(angle, -count, 2))
        ]
        return plus(angle_of(scalars), pi_times(self.amplitude.argument, 4))
