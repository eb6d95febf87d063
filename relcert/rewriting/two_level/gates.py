"""The generators of U_n(Z[1/2, i]), and their conjugates by monomial matrices."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple


class Gate(NamedTuple):
    """Build one with `phase`, `swap` or `mixer`. The first two are the monomial gates."""

    kind: Literal["i", "X", "K"]
    j: int
    k: int
    power: int

    def __str__(self) -> str:
        """The name of a generator."""
        return f"i[{self.j}]" if self.kind == "i" else f"{self.kind}[{self.j},{self.k}]"

    def touches(self, other: "Gate") -> bool:
        return self.j in (other.j, other.k) or self.k in (other.j, other.k)

    def other_index(self, index: int) -> int:
        return self.j + self.k - index


def phase(j: int, power: int = 1) -> Gate:
    """i[j]^power, which is not the identity."""
    return Gate("i", j, j, power % 4)


def phases(*powers: tuple[int, int]) -> list[Gate]:
    """The product of i[j]^power over some (j, power)."""
    return [phase(j, power) for j, power in powers if power % 4]


def swap(j: int, k: int) -> Gate:
    return Gate("X", min(j, k), max(j, k), 0)


def mixer(j: int, k: int, twist: int = 0) -> Gate:
    """i[k]^-twist K[j,k] i[k]^twist, where K[j,k] stands for X[k,j] K[k,j] X[k,j] if j > k."""
    return Gate("K", j, k, twist % 4)


def conjugate(monomial: Gate, gate: Gate) -> Gate:
    """monomial gate monomial^-1. A phase is not applied to a swap that it touches: the result is no gate."""
    if monomial.kind == "X":
        j, k = (monomial.other_index(x) if x in (monomial.j, monomial.k) else x for x in (gate.j, gate.k))
        return swap(j, k) if gate.kind == "X" else Gate(gate.kind, j, k, gate.power)
    if gate.kind == "K" and monomial.touches(gate):
        return mixer(gate.j, gate.k, gate.power + (1 if monomial.j == gate.j else -1) * monomial.power)
    return gate


def inverse(gates: Sequence[Gate]) -> list[Gate]:
    undoing = []
    for gate in reversed(gates):
        if gate.kind == "K":
            undoing += [gate, phase(min(gate.j, gate.k)), phase(max(gate.j, gate.k))]
        else:
            undoing.append(gate if gate.kind == "X" else phase(gate.j, -gate.power))
    return undoing


def power(generator: Gate, exponent: int) -> list[Gate]:
    """A short product for any power of a generator."""
    if generator.kind == "i":
        return phases((generator.j, exponent))
    squares, odd = divmod(exponent, 2)
    scalar = phases((generator.j, -squares), (generator.k, -squares)) if generator.kind == "K" else []
    return [generator] * odd + scalar


def sorting(indices: Iterable[int]) -> list[Gate]:
    """Swaps whose product conjugates the indices in ascending order to the indices as given."""
    places, swaps = list(indices), []
    for position, wanted in enumerate(sorted(places)):
        if (found := places[position]) != wanted:
            swaps.append(swap(found, wanted))
            places[places.index(wanted)], places[position] = found, wanted
    return swaps
