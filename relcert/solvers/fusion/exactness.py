"""From a floating-point solution to an exact one, as a certificate states it."""

from math import lcm

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import plain
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.errors import Undecided

from .characters import exact_character
from .numbers import MINUS_ONE, Listing, Numbers, root_of_unity
from .program import Program, Term
from .recognition import recognise, turns
from .residues import failing
from .starts import balancing, given_variables
from .system import Array, System
from .unitarity import FieldTooSmall, Symbols

STEPS_PER_TURN = 500


def exact_solution(system: System, values: Array, d: Array) -> Search[Json]:
    ring = system.ring
    units = np.flatnonzero((system.sextuples[:, :3] == 0).any(axis=1)).tolist()
    constants = dict.fromkeys([*units, system.one], Cyclotomic.of(1))
    # Braiding two equal anyons gives a root of unity in every gauge.
    own = {(a, c): system.variable((a, a, c)) for a, b, c in ring.triples if a == b and system.braided}
    constants |= {x: root_of_unity(turns(values[x])) for x in own.values()}
    twists = [
        turns(sum(d[c] * values[own[a, c]] for c in ring.products[a][a]) / d[a])
        for a in range(ring.rank * system.braided)
    ]
    given = {} if ring.decimal else given_variables(system)
    order = lcm(*(x.order for x in constants.values()), *(h.denominator for h in twists))
    order = lcm(order, ring.to_json()["given"]["field"] if given else 1)
    dimensions = exact_character(ring, d, order)
    order = lcm(order, *(x.order for x in dimensions))
    program = Program(system, values, constants | given)
    yield from program.build(balancing(system, d))
    seeds = recognise(program.refined_seeds, order, "the symbols")
    order = lcm(order, *(x.order for x in seeds))
    while True:
        numbers = Numbers(order)
        symbols = Symbols(system, numbers, (yield from _run(program, numbers, seeds)))
        if len(
            failing(system, [numbers.values[x] for x in symbols.entries], order, range(system.holomorphic))
        ):
            raise Undecided(
                "symbols that fit in floating point do not fit exactly; are some given inexactly?"
            )
        try:
            if d.min() > 0:
                symbols.find_norms([] if given else program.basis, may_rescale=not given)
            break
        except FieldTooSmall as wanted:
            order = lcm(order, wanted.order)
    yield "inverting the F-matrices"
    listed, twins, split = Listing(numbers), symbols.twins(), system.first_r
    value = {
        "solvable": True,
        "field": numbers.order,
        "F": listed(symbols.entries[:split]),
        "F_inverse": listed(twins[:split]),
        "dimensions": listed(map(numbers.of, dimensions)),
        "norms": symbols.norms and listed(symbols.norms),
        "braiding": None,
    }
    if system.braided:
        r, inverse = listed(symbols.entries[split:]), listed(twins[split:])
        value["braiding"] = {"R": r, "R_inverse": inverse, "twists": list(map(plain, twists))}
    return {**value, "numbers": listed.to_json()}


def _run(program: Program, numbers: Numbers, seeds: list[Cyclotomic]) -> Search[list[int]]:
    inputs = program.constants | dict(zip(program.seeds, seeds, strict=True))
    distinct = {id(x): x for x in inputs.values()}
    positions = {key: numbers.of(x) for key, x in distinct.items()}
    known = {variable: positions[id(x)] for variable, x in inputs.items()}

    def value(term: Term, sign: int = 1) -> int:
        return numbers.product([known[x] for x in term[1]] + [MINUS_ONE] * (term[0] != sign))

    for count, (variable, terms, (sign, factors)) in enumerate(program.steps):
        total = numbers.sum(value(term, -sign) for term in terms)
        known[variable] = numbers.product([total, *(numbers.inverse(known[x]) for x in factors)])
        if count % STEPS_PER_TURN == 0:
            yield f"{count:,} of {len(program.steps):,} symbols computed exactly"
    return [known[x] for x in range(program.system.one)]
