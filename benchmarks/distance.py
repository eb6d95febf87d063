"""Distances beside CaDiCaL, and Jones polynomials beside KnotInfo. `--slow` adds the [[288, 12, 18]] code.

The peers are the packages python-sat and database_knotinfo. CaDiCaL is given only the codes that it finishes
in a minute or so.
"""

import json
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import relcert
from relcert.algebra.codes import Torus
from relcert.solvers.codes.logical_operators import symplectic_basis
from tests.harness import finished

from .measuring import best_of, print_table, run_relcert

CODES = {"BB72, 6, 6": 6, "BB90, 15, 3": 10, "BB108, 9, 6": 10, "Gross, 12, 6": 12}
FOR_CADICAL = ("BB72, 6, 6", "BB90, 15, 3", "BB108, 9, 6")
KNOTS, LINKS = 300, 100


def by_cadical(arguments, distance):
    """That no operator of X alone is lighter, which is one side of the lower bound. It writes no proof."""
    from pysat.card import CardEnc
    from pysat.formula import IDPool
    from pysat.solvers import Solver

    subject = relcert.loads(f'use "codes"; compute c: distance({arguments})')._data.claims[0].subject
    basis = finished(symplectic_basis(subject["code"], Torus(subject["torus"])))
    qubits = basis.stabilizers.shape[1] // 2
    pool, solver = IDPool(qubits + 1), Solver(name="cadical195")

    def parity(row):
        first, *rest = (int(qubit) + 1 for qubit in row[qubits:].nonzero()[0])
        sums = [first, *(pool.id() for _ in rest)]
        for (before, after), x in zip(pairwise(sums), rest, strict=True):
            for s, t in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
                solver.add_clause([s * before, t * x, -s * t * after])
        return sums[-1]

    for row in basis.stabilizers[basis.stabilizers[:, qubits:].any(axis=1)]:
        solver.add_clause([-parity(row)])
    solver.add_clause([parity(row) for row in basis.operators[1::2]])
    solver.append_formula(CardEnc.atmost(range(1, qubits + 1), distance - 1, vpool=pool).clauses)
    seconds, is_satisfiable = best_of(1, solver.solve)
    if is_satisfiable:
        raise SystemExit(f"CaDiCaL finds a lighter operator of {arguments}")
    return seconds


def distances(spec, codes):
    rows = []
    for arguments, distance in codes.items():
        spec.write_text(f'use "codes"; prove c: distance({arguments}) = {distance}')
        proving = run_relcert("prove", spec, "--force", "--json")
        value = json.loads(proving.output)["claims"][0]["value"]
        checking = run_relcert("check", spec.with_suffix(".certs") / "c.cert")
        peer = by_cadical(arguments, distance) if arguments in FOR_CADICAL else "not run"
        rows.append(
            ["[[{n}, {k}, {distance}]]".format(**value), proving.cpu, checking.cpu, proving.megabytes, peer]
        )
    print_table(
        ["code", "prove, CPU (s)", "check, CPU (s)", "memory (MB)", "CaDiCaL, one side, CPU (s)"], rows
    )


def jones_polynomials(spec):
    from database_knotinfo import link_list

    rows = []
    for kind, count, key in (("knots", KNOTS, "pd_notation"), ("links", LINKS, "pd_notation_vector")):
        table = [entry for entry in link_list(proper_links=kind == "links")[1:] if entry[key]]
        chosen = table[:: len(table) // count][:count]
        claims = (
            f'prove c{k}: jones(pd = "{entry[key]}") = {entry["jones_polynomial"]}'
            for k, entry in enumerate(chosen)
        )
        spec.write_text("let x = t^(1/2)\n" + "\n".join(claims))
        proving = run_relcert("prove", spec, "--force")
        rows.append([f"{count} {kind}", max(int(entry["crossing_number"]) for entry in chosen), proving.cpu])
    print_table(["diagrams", "most crossings", "prove, CPU (s)"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        distances(Path(scratch, "codes.rel"), CODES | ({"BB288, 12, 12": 18} if "--slow" in sys.argv else {}))
        jones_polynomials(
            Path(scratch, "knots.rel")
        )  # last, as a child's peak memory counts KnotInfo's tables
