"""The Jones polynomial of a braid's closure or of a link diagram, from Kauffman's state sum."""

from collections.abc import Iterator
from fractions import Fraction

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, integers, require
from ..temperley_lieb.matchings import join
from .crossings import read_crossings
from .diagrams import read_diagram

# (e, n) is x^e times the polynomial whose value at x = 2^bits is n. Here x = A^2.
Coefficient = tuple[int, int]
# For each way to pair the loose ends, by their positions in a list: the sum of the states that do so.
States = dict[bytes, Coefficient]

CONVENTION = "the unknot has 1, and the trefoil with three positive crossings has t + t^3 - t^4"


def closure(word: list[int]) -> dict[int, int]:
    """The arcs. Crossing c has the ports 4c to 4c + 3: in left, in right, out left, out right."""
    arcs: dict[int, int] = {}
    places = [(abs(i) + side, 4 * c + side) for c, i in enumerate(word) for side in (0, 1)]
    last_exit = {column: port + 2 for column, port in places}
    for column, port in places:
        arcs[port], arcs[last_exit[column]] = last_exit[column], port
        last_exit[column] = port + 2
    return arcs


def smooth(states: States, new_arcs: bytes, slots: list[int], is_positive: bool, bits: int) -> States:
    """Replaces the crossing whose ports are at `slots` by its smoothings, weighted x and 1 for A and A^-1."""
    a, b, c, d = slots
    smoothings = [(int(is_positive), a, c, b, d), (int(not is_positive), a, b, c, d)]
    gone = bytes(slots)
    renumbering = bytes(end - sum(slot < end for slot in slots) for end in range(256))
    smoothed: States = {}
    for pairing, (lowest, packed) in states.items():
        for weight, first, second, third, fourth in smoothings:
            partners = bytearray(pairing + new_arcs)
            exponent, term = lowest + weight, packed
            for _ in range(join(partners, first, second) + join(partners, third, fourth)):
                exponent, term = exponent - 1, -term - (term << 2 * bits)  # a loop is -x - 1/x
            key = bytes(partners.translate(renumbering, gone))
            if key in smoothed:
                (exponent, term), (higher, other) = sorted([smoothed[key], (exponent, term)])
                term += other << bits * (higher - exponent)
            smoothed[key] = exponent, term
    return smoothed


def state_sum(
    proof: Proof, arcs: dict[int, int], positive: list[bool], order: list[int], bits: int
) -> Coefficient:
    ends: list[int] = []
    states: States = {b"": (0, 1)}
    for crossing in order:
        ports, new_arcs = range(4 * crossing, 4 * crossing + 4), []
        for port in ports:
            if port not in ends:
                new_arcs += [len(ends) + 1, len(ends)]
                ends += [port, arcs[port]]
        states = smooth(states, bytes(new_arcs), [*map(ends.index, ports)], positive[crossing], bits)
        ends = [end for end in ends if end not in ports]
        size = sum(20 + packed.bit_length() // 64 for _, packed in states.values())
        proof.limits.enforce("memory", size)
        proof.spend(size // 4)
    return states[b""]


def unpack(packed: int, bits: int) -> Iterator[int]:
    """The coefficients, lowest first, given that each is less than 2^(bits - 1) in size."""
    half = 1 << bits - 1
    while packed:
        coefficient = ((packed + half) & (2 * half - 1)) - half
        yield coefficient
        packed = (packed - coefficient) >> bits


def polynomial(
    proof: Proof,
    arcs: dict[int, int],
    positive: list[bool],
    circles: int,
    writhe: int,
    order: Json,
    bits: int,
) -> dict[str, int]:
    """(-A^3)^-writhe times the sum over all smoothings of the crossings, in any order, at t = A^-4."""
    require(sorted(integers(order)) == list(range(len(positive))), "the order is not of all the crossings")
    proof.spend(bits**3 // 64)
    lowest, packed = state_sum(proof, arcs, positive, order, bits)
    loop = -1 - (1 << 2 * bits)
    bracket = packed * loop**circles // loop  # the unknot's one loop is not counted
    power_of_a = 2 * (lowest - circles + 1) - len(positive) - 3 * writhe
    terms = enumerate(unpack(-bracket if writhe % 2 else bracket, bits))
    return {str(Fraction(power_of_a + 2 * j, -4)): c for j, c in terms if c}


def jones(proof: Proof, strands: Json, word: Json, order: Json) -> Fact:
    """It is (-A^3)^-writhe times the sum over all smoothings of the crossings, in any order, at t = A^-4."""
    crossings = read_crossings(word, strands)
    # The coefficients' sizes add up to at most 2^crossings 2^(strands - 1), so they can be told apart.
    bits = len(crossings) + strands + 1
    circles = strands - len({abs(i) + side for i in crossings for side in (0, 1)})
    writhe = sum(1 if i > 0 else -1 for i in crossings)
    value = polynomial(proof, closure(crossings), [i > 0 for i in crossings], circles, writhe, order, bits)
    return Fact({"query": "jones", "strands": strands, "word": crossings}, value)


def jones_of_diagram(proof: Proof, code: Json, order: Json) -> Fact:
    """The same sum, over the smoothings of a planar diagram. With no crossing, it is the unknot."""
    arcs, writhe, pieces = read_diagram(code)
    # Each of the 2^crossings states has at most crossings + pieces loops, and a loop doubles the sizes.
    bits = 2 * len(code) + pieces + 2
    # With its last two ports exchanged, a crossing of the code is a negative one of a braid.
    swapped = {port ^ (port >> 1 & 1): other ^ (other >> 1 & 1) for port, other in arcs.items()}
    value = polynomial(proof, swapped, [False] * len(code), 0 if code else 1, writhe, order, bits)
    return Fact({"query": "jones", "pd": code}, value)


def terms_of(value: Json) -> list[tuple[Fraction, int]]:
    terms = {Fraction(*map(int, key.split("/"))): integer(c) for key, c in value.items()}
    require(len(terms) == len(value), "a polynomial repeats an exponent")
    return sorted((exponent, c) for exponent, c in terms.items() if c)


def spell(question: Json, value: Json) -> str:
    text = ""
    for exponent, c in terms_of(value):
        power = f"t^{exponent}" if exponent.denominator == 1 else f"t^({exponent})"
        term = (
            f"{abs(c)}" if exponent == 0 else f"{abs(c)} " * (abs(c) != 1) + ("t" if exponent == 1 else power)
        )
        text += (" - " if c < 0 else " + ") + term if text else "-" * (c < 0) + term
    return text or "0"


def in_words(question: Json, value: Json) -> list[str]:
    text = spell(question, value)
    if "pd" in question:
        read_diagram(code := fields(question, "query", "pd")[1])
        diagram = (
            f"the diagram is {code}: each crossing's arcs, anticlockwise from the one that comes in under"
        )
        return [f"the Jones polynomial of the diagram's link is {text}", diagram, CONVENTION]
    _, strands, word = fields(question, "query", "strands", "word")
    braid = (
        f"the braid is {read_crossings(word, strands)}, on {strands} strands; i > 0 is a positive crossing"
    )
    return [f"the Jones polynomial of the braid's closure is {text}", braid, CONVENTION]
