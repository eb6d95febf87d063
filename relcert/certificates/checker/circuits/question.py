"""What it means for two circuits to be equivalent, and how that is said.

Both circuits are put on the second's qubits: the first starts where the layout says, and is followed by the
swaps that lead to the final layout. Let A and B be their matrices, on the inputs where the clean qubits are
0. Their distance is the least operator norm of A - D B, where D is a phase: one for each outcome of the
measurements if the question is up to phase, and otherwise a global one.
"""

from fractions import Fraction

from ..shapes import Json, fields, integers, label, quoted, require, truth
from .angles import Angle, read_angle, read_rational, spell, spell_rational
from .gates import Circuit, Gate

CONSTANT_ERROR = Fraction(1, 10**40)  # a named constant is any number this close to the one given

OPTIONAL: dict[str, Json] = {"layout": None, "ancillas": [], "tolerance": None, "constants": {}}


def mask_of(qubits: set[int] | list[int]) -> int:
    return sum(1 << qubit for qubit in set(qubits))


class Comparison:
    def __init__(self, question: Json) -> None:
        query, first, second, up_to_phase, layout, ancillas, tolerance, constants = fields(
            OPTIONAL | question, "query", "first", "second", "up_to_phase", *OPTIONAL
        )
        require(query == "equivalent", "the question is not about two circuits")
        self.first, self.second, self.up_to_phase = Circuit(first), Circuit(second), truth(up_to_phase)
        self.width, self.has_layout = self.second.width, layout is not None
        if layout is None:
            require(self.first.width == self.width, "the circuits differ in their number of qubits")
            layout = {key: list(range(self.width)) for key in ("initial", "final")}
        self.initial, self.final = map(self.read_places, fields(layout, "initial", "final"))
        self.ancillas = integers(ancillas, 0, self.first.width)
        self.tolerance = None if tolerance is None else read_rational(tolerance)
        require(self.tolerance is None or self.up_to_phase, "a tolerance is always up to phase")
        self.constants = {label(unit): read_rational(value) for unit, value in constants.items()}
        require(not self.constants.keys() & {"pi", "1"}, "pi and 1 have their own values")
        gates = {*self.first.gates, *self.second.gates}
        self.units = {unit for gate in gates for angle in gate.angles for unit, _, _ in angle}
        self.symbols = sorted(self.units - {"pi", "1", *self.constants})
        everything = (1 << self.width) - 1
        self.clean = everything - mask_of(self.initial) + mask_of([self.initial[q] for q in self.ancillas])
        self.spare_at_end = everything - mask_of(self.final)
        self.measure_alike = {(self.final[q], bit) for q, bit in self.first.measured} == self.second.measured
        # The qubits on whose final values the phase may depend.
        self.outcomes = mask_of([qubit for qubit, _ in self.second.measured]) if self.up_to_phase else 0

    def read_places(self, data: Json) -> list[int]:
        places = integers(data, 0, self.width, self.first.width)
        require(len(set(places)) == len(places), "the layout repeats a qubit")
        return places

    def placed_first(self) -> list[Gate]:
        """The gates of A."""
        moved = {
            g: g._replace(qubits=tuple(self.initial[q] for q in g.qubits)) for g in set(self.first.gates)
        }
        gates, places = [moved[gate] for gate in self.first.gates], self.initial.copy()
        for qubit, goal in enumerate(self.final):
            if places[qubit] != goal:
                gates.append(Gate("swap", (), (places[qubit], goal)))
                places = [places[qubit] if place == goal else place for place in places]
        return gates

    def require_same_measurements(self) -> None:
        require(self.measure_alike, "the circuits differ in their measurements")

    def with_phase(self, phase: Json) -> Json:
        """The value where A = exp(i phase) B. As pi is irrational, only the phase 0 gives A = B."""
        units = {unit for unit, _, _ in read_angle(phase)}
        require(self.up_to_phase or not units & set(self.constants), "the phase may or may not be 1")
        return {"equivalent": self.up_to_phase or phase == 0, "phase": phase}

    def apart_by(self, bound: Fraction) -> Json:
        """The value where the distance is at least the bound."""
        require(bound > (self.tolerance or 0), "the witness does not set the circuits far enough apart")
        if self.tolerance is None:
            return {"equivalent": False, "phase": None}
        return {"equivalent": False, "bound": list(bound.as_integer_ratio())}


def verdict(comparison: Comparison, value: Json) -> str:
    equivalent, tolerance = value["equivalent"], comparison.tolerance
    freedom = "a phase for each outcome of the measurements" if comparison.outcomes else "a global phase"
    if not comparison.measure_alike:
        return "do not measure the same qubits into the same bits"
    if tolerance is not None:
        near, bound = f"within {spell_rational(tolerance)} of each other in operator norm", value["bound"]
        how = f"{near}, up to {freedom}" if equivalent else f"not {near}, not even up to {freedom}"
        return f"are {how} (the distance is at {'most' if equivalent else 'least'} {spell_bound(bound)})"
    if not equivalent and value["phase"] is None:
        return f"are not equal, not even up to {freedom}"
    if "phase" not in value:
        return f"are equal up to {freedom}"
    phase = read_angle(value["phase"], 8)
    lead = "equal up to" if equivalent else "not equal, but differ only by"
    return f"are {lead} a global phase: first = {spell_phase(phase)} second" if phase else "are equal"


def spell_bound(bound: Json) -> str:
    return spell_rational(read_rational(bound))


def spell_phase(phase: Angle) -> str:
    return f"exp(i*{spell(phase)})" if len(phase) == 1 and phase[0][1] > 0 else f"exp(i*({spell(phase)}))"


def conditions(comparison: Comparison, equivalent: bool) -> list[str]:
    """All that the verdict depends on, besides the gates."""
    first, second, found = comparison.first, comparison.second, []
    if comparison.symbols and comparison.measure_alike:
        symbols = ", ".join(map(quoted, comparison.symbols))
        found.append(f"for {'all' if equivalent else 'some'} real values of {symbols}")
    if comparison.has_layout:
        start, end = comparison.initial, comparison.final
        spare = ", whose other qubits start and must end in 0" if comparison.spare_at_end else ""
        found.append(f"when the first's qubits start on qubits {start} and end on {end} of the second{spare}")
    if comparison.ancillas:
        wires = ", ".join(first.wires[qubit] for qubit in comparison.ancillas)
        found.append(f"when the inputs are those with 0 on the first's {wires}")
    if (first.measured or second.measured) and comparison.measure_alike:
        found.append("before their final measurements, which are the same")
    return found


def statement(question: Json, value: Json) -> list[str]:
    comparison = Comparison(question)
    first, second = comparison.first, comparison.second
    headline = [f"{first.name} and {second.name} {verdict(comparison, value)}"]
    lines = [", ".join(headline + conditions(comparison, value["equivalent"])), str(first), str(second)]
    for unit, number in sorted(comparison.constants.items()):
        error = spell_rational(CONSTANT_ERROR)
        lines.append(f"{quoted(unit)} is any number within {error} of {spell_rational(number)}")
    if "1" in comparison.units and value.get("phase", 0) is None:
        lines.append("decimals are exact, and exp(i) is taken to be transcendental, by Lindemann's theorem")
    return lines
