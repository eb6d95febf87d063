"""Showing that two circuits differ: by a Pauli that their quotient moves, or an input that they send apart.

A Pauli serves where the difference is local, whatever the width. An input serves where few basis states are
in superposition at a time: on few qubits, and in reversible arithmetic.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import NamedTuple

from relcert.algebra.circuits.angles import ONE, PI, ZERO, Angle
from relcert.algebra.circuits.circuits import Comparison
from relcert.algebra.circuits.states import Simulator, State, distance
from relcert.algebra.presentations import Json
from relcert.budget import Search, within
from relcert.certificates.records import Record

from .paulis import Rotation, ones, subsets
from .reduction import FLOAT_NOISE, Reduction, Strategy, generic_values, precision, substituted
from .sums import Arithmetic

TERMS_PER_TURN = 10_000
STATE_BITS = 32
DENSE_QUBITS = 8  # with at most so many, an input may be any vector
FLOAT_ERROR = 1e-8  # of a simulation
ABOVE_ROUNDING = Fraction(1, 10**8)
EFFORTS = ((2, 256, 150), (12, 4_096, 400), (1, 70_000, 200))  # inputs to try, most terms, and turns


class Witness(NamedTuple):
    record: Record
    bound: Fraction  # below the distance
    note: str


def substitutions(comparison: Comparison) -> list[dict[str, Angle]]:
    """Values for the symbols. To refute exact equality 1 counts as a symbol, and is also tried as 0."""
    units = comparison.symbols
    has_decimals = ONE in comparison.units and comparison.tolerance is None and not comparison.constants
    # With a tolerance, a slightly wrong coefficient shows only at a large value.
    scales = (1, 1, 10**20) if units and comparison.tolerance else (1,)
    generic = [
        {
            unit: Angle.of({ONE: scale * x})
            for unit, x in generic_values(units + [ONE] * has_decimals, seed).items()
        }
        for seed, scale in enumerate(scales)
    ]
    return generic + [{**generic[0], ONE: ZERO}] * has_decimals


def _written(values: Mapping[str, Angle]) -> Json:
    return {unit: value.to_json() for unit, value in values.items()}


def second_digit(number: Fraction) -> Fraction:
    """The power of ten that the second significant digit of a positive number counts."""
    return Fraction(10) ** (math.floor(math.log10(number.numerator) - math.log10(number.denominator)) - 1)


def _plain_bound(distance: Fraction, comparison: Comparison) -> Fraction | None:
    """A short decimal below the distance, and above the tolerance."""
    tolerance = comparison.tolerance or 0
    if distance <= tolerance:
        return None
    unit = second_digit(distance)
    while distance // unit * unit <= tolerance:
        unit /= 10
    return distance // unit * unit


def _at(values: Mapping[str, Angle]) -> str:
    shown = [f"{unit} = {value}" for unit, value in values.items() if unit != ONE]
    return f", at {', '.join(shown[:4])}{', ...' * (len(shown) > 4)}" if shown else ""


class PauliSearch:
    def __init__(self, reduction: Reduction) -> None:
        self.reduction, self.comparison, self.form = reduction, reduction.comparison, reduction.form
        self.arithmetic = Arithmetic(self.form.width, precision(self.comparison), self.comparison.constants)
        self.waiting = self.candidates()
        self.work = 0

    @staticmethod
    def prepared(comparison: Comparison, values: Mapping[str, Angle]) -> "Search[PauliSearch | None]":
        if comparison.outcomes and comparison.ancillas:
            return None
        is_coarse = (comparison.tolerance or 0) > 100 * FLOAT_NOISE
        strategy = Strategy(bool(comparison.outcomes), noise=FLOAT_NOISE * is_coarse, blocks=is_coarse)
        reduction = Reduction(comparison, strategy, values)
        if not (yield from reduction.run()):
            return None
        yield from reduction.turn()
        return PauliSearch(reduction)

    def candidates(self) -> list[int]:
        """The X's and Z's that may move, those that meet the fewest rotations first."""
        form, barred = self.form, self.reduction.clean | self.reduction.outcomes
        met = {1 << g: form.pull(1 << g)[1].bit_count() for g in range(2 * form.width) if not barred >> g & 1}
        moving = [pauli for pauli in met if met[pauli] or form.pull(pauli)[0] != (pauli, 0)]
        return sorted(moving, key=met.__getitem__)

    def search(self, most: int) -> Search[Witness | None]:
        """Follows each candidate until it has more terms than `most`, and keeps those for another time."""
        for pauli in self.waiting.copy():
            if (moved := (yield from self.movement(pauli, most))) is None:
                continue
            self.waiting.remove(pauli)
            if bound := _plain_bound(moved / 2 - self.reduction.distance, self.comparison):
                values, width = self.reduction.values, self.form.width
                arguments = _written(values), self.reduction.plan, self.arithmetic.bits, pauli
                wire = self.comparison.second.wires[(pauli.bit_length() - 1) % width]
                note = f"the difference shows on {wire}{_at(values)}"
                return Witness(
                    Record("circuits_move_pauli", *arguments, bound.as_integer_ratio()), bound, note
                )
        return None

    def movement(self, pauli: int, most: int) -> Search[Fraction | None]:
        """A lower bound on |W^-1 P W - P|, on the clean inputs."""
        form, arithmetic, clean = self.form, self.arithmetic, self.reduction.clean
        total, before = arithmetic.term(*form.pull(pauli)[0]), arithmetic.error
        for number in ones(form.live):
            axis, angle = form.rotations[number]
            dual, turned = form.dual(axis), Rotation(axis, angle.times(-2))
            moving = {term: total.pop(term) for term in list(total) if (term & dual).bit_count() & 1}
            arithmetic.note_use(turned.angle, len(total))
            total |= arithmetic.rotated(moving, turned) if moving else {}
            if len(total) > most:
                return None
            self.work += 3 + len(total)
            while self.work > TERMS_PER_TURN:
                self.work -= TERMS_PER_TURN
                yield "following a Pauli through what does not cancel"
        change = arithmetic.term(pauli & ~(clean << form.width), 2)
        for term, (a, b) in total.items():
            if not term & clean:
                c, d = change.get(key := term & ~(clean << form.width), (0, 0))
                change[key] = a + c, b + d
        return arithmetic.size(*change.values()) - 4 * (arithmetic.error - before)


def _inputs(comparison: Comparison, tries: int) -> Iterator[State]:
    """Pairs of basis states, since a pair also shows relative phases; and on few qubits, any vectors."""
    random, free = Random(0), (1 << comparison.width) - 1 & ~comparison.clean
    pairs = [
        (random.getrandbits(comparison.width), random.getrandbits(comparison.width)) for _ in range(tries)
    ]
    for first, second in [*((a & free, b & free) for a, b in pairs), (0, free)]:
        yield {first: 1} if first == second else {first: math.sqrt(0.5), second: math.sqrt(0.5)}
    if free.bit_count() <= DENSE_QUBITS:
        vector = {state: complex(random.gauss(), random.gauss()) for state in subsets(free)}
        length = math.hypot(*map(abs, vector.values()))
        yield {state: amplitude / length for state, amplitude in vector.items()}


def moved_state(
    comparison: Comparison, values: Mapping[str, Angle], tries: int, most: int
) -> Search[Witness | None]:
    """Gives up on an input once more than `most` basis states are in superposition."""
    simulator = Simulator({unit: float(value) for unit, value in comparison.constants.items()})
    circuits = [
        substituted(gates, values) for gates in (comparison.placed_first, comparison.second.instructions)
    ]
    angles = {angle for gates in circuits for gate in set(gates) for angle in gate.angles}
    if any(unit != PI and abs(p) > q << 20 for angle in angles for unit, p, q in angle.terms):
        return None  # floating point would lose these angles
    work = 0
    for start in _inputs(comparison, tries):
        outputs = [start, start]
        for side, gates in enumerate(circuits):
            for gate in gates:
                outputs[side] = simulator.applied(gate, outputs[side])
                if len(outputs[side]) > most:
                    return None
                work += 3 + len(outputs[side])
                while work > TERMS_PER_TURN:
                    work -= TERMS_PER_TURN
                    yield "running both circuits on an input"
        apart = distance(outputs[0], outputs[1], comparison.outcomes) * (1 - 1e-6) - FLOAT_ERROR
        if bound := _plain_bound(Fraction(apart), comparison):
            scale = (1 << STATE_BITS) - 1
            state = [[basis, int(a.real * scale), int(a.imag * scale)] for basis, a in start.items()]
            arguments = _written(values), precision(comparison), state, bound.as_integer_ratio()
            return Witness(
                Record("circuits_move_state", *arguments), bound, _on_input(comparison, start) + _at(values)
            )
    return None


def _on_input(comparison: Comparison, state: State) -> str:
    if len(state) > 2:
        return "the outputs differ on a random input"
    kets = [f"|{''.join(str(basis >> place & 1) for place in comparison.places.initial)}>" for basis in state]
    return f"the outputs differ on the input {' + '.join(kets)}, with {comparison.first.wires[0]} leftmost"


def find_witness(comparison: Comparison, plain: Reduction | None = None) -> Search[Witness | None]:
    """`plain` is the circuits' form by merging alone, which serves if nothing has to be substituted."""
    options = substitutions(comparison)
    starts = [(comparison, values) for values in options]
    if comparison.tolerance is None and ONE in comparison.units:
        # Rounded angles leave little to cancel, so a real difference is easier to see with them set aside.
        symbols = {unit: value for unit, value in options[0].items() if unit != ONE}
        starts.insert(1, (replace(comparison, tolerance=ABOVE_ROUNDING), symbols))
    searches = []
    for asked, values in starts:
        is_usable = not (values or asked.outcomes or asked.tolerance)
        search = (
            PauliSearch(plain) if plain and is_usable else (yield from PauliSearch.prepared(asked, values))
        )
        if search and (found := (yield from within(EFFORTS[0][2], search.search(16)))):
            return found
        searches += [search] if search else []
    for tries, most, turns in EFFORTS:
        for values in options:
            if found := (yield from within(turns, moved_state(comparison, values, tries, most))):
                return found
        for search in searches:
            if found := (yield from within(turns, search.search(most))):
                return found
    return None
