"""From a floating-point solution to an exact one, as a certificate states it."""

from math import lcm

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.numbers import MINUS_ONE, Numbers, root_of_unity
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.errors import Undecided

from .characters import exact_character
from .program import Program, Term
from .recognition import recognise, turns
from .residues import failing
from .starts import balancing, given_variables, scalar_exchanges
from .system import System
from .trees import Array
from .unitarity import FieldTooSmall, Symbols

STEPS_PER_TURN = 500


def exact_solution(system: System, values: Array, d: Array) -> Search[Json]:
    ring = system.ring
    zero, one = Cyclotomic.of(0), Cyclotomic.of(1)
    constants = {x: one if n else zero for x, n in system.unit_entries().items()} | {system.one: one}
    # Braiding two equal anyons gives a root of unity in every gauge.
    constants |= {x: root_of_unity(turns(values[x])) for x in scalar_exchanges(system).values()}
    labels = np.arange(ring.rank * system.braided)
    owners, v = system.joining([labels], labels, labels)
    traces = d[system.outer[v]] * values[system.r(v, v)]
    twists = [turns(traces[owners == a].sum() / d[a]) for a in labels]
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
        inverses = map(symbols.twin, range(system.first_r, system.one))
        exact = [numbers.values[x] for x in (*symbols.entries, *inverses)]
        if len(failing(system, exact, order, range(system.holomorphic))):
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
    return symbols.to_json(dimensions, twists)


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
