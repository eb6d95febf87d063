"""Circuit equivalence beside MQT QCEC, and T-counts beside PyZX.

    pip install qiskit mqt.qcec pyzx
    python -m benchmarks.circuits FEYNMAN QASMBENCH [decided|large|rounded|optimised ...]

The folders hold the OpenQASM files of M. Amy's Feynman benchmarks, and of PNNL's QASMBench.
"""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random
from statistics import median

import relcert

from .measuring import best_of, mean_ratio, print_table, run_process, run_relcert

SMALL = [
    *(f"{family}_{size}" for family in ("tof", "barenco_tof") for size in (3, 4, 5, 10)),
    *(f"gf2^{degree}_mult" for degree in (4, 5, 6, 7)),
    *(
        "mod5_4",
        "mod_mult_55",
        "csla_mux_3",
        "csum_mux_9",
        "qcla_adder_10",
        "adder_8",
        "vbe_adder_3",
        "qft_4",
    ),
    *("hwb6", "rc_adder_6", "mod_red_21", "ham15-low", "qcla_com_7", "grover_5", "qcla_mod_7"),
]
LARGE = (
    "gf2^10_mult",
    "ham15-med",
    "gf2^16_mult",
    "mod_adder_1024",
    "ham15-high",
    "hwb8",
    "gf2^32_mult",
    "gf2^64_mult",
)
PEER_SECONDS = 15
TOLERANCE = "1e-6"

TRANSPILE = """
import json, sys
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.transpiler import CouplingMap
for source, target, is_routed in json.loads(sys.argv[1]):
    circuit = QuantumCircuit.from_qasm_file(source)
    line = CouplingMap.from_line(circuit.num_qubits) if is_routed else None
    basis = ["rz", "sx", "x", "cx"]
    out = transpile(circuit, basis_gates=basis, coupling_map=line, optimization_level=3, seed_transpiler=1)
    qasm2.dump(out, target)
    if out.layout:
        places = {"initial": out.layout.initial_index_layout(), "final": out.layout.final_index_layout()}
        open(target + ".json", "w").write(json.dumps(places))
"""
QCEC = f"""
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, ({PEER_SECONDS}, {PEER_SECONDS}))
from mqt import qcec
sys.exit(not qcec.verify(*sys.argv[1:]).considered_equivalent())
"""


def by_qiskit(sources, folder, is_routed=False):
    """In a process of its own, since a child inherits this one's peak memory."""
    targets = [folder / f"{source.stem}.{is_routed}.qasm" for source in sources]
    jobs = [[str(source), str(target), is_routed] for source, target in zip(sources, targets, strict=True)]
    assert run_process(sys.executable, "-c", TRANSPILE, json.dumps(jobs)).code == 0
    return targets


def by_pyzx(source, extracts):
    import pyzx

    graph = pyzx.Circuit.load(str(source)).to_basic_gates().to_graph()
    if not extracts:
        return pyzx.Circuit.from_graph(pyzx.teleport_reduce(graph)).to_basic_gates()
    pyzx.full_reduce(graph)
    return pyzx.extract_circuit(graph).to_basic_gates()


def saved(path, text):
    path.write_text(text)
    return path


def timed(first, second, folder, **options):
    layout = Path(f"{second}.json")
    options |= {"up_to_phase": True, "derive": False, "layout": layout if layout.exists() else None}
    return best_of(1, lambda: relcert.equiv(first, second, folder, **options))


def summary(title, runs):
    statuses, times = Counter(result.status for _, result in runs), [seconds for seconds, _ in runs]
    return title, statuses["proved"], statuses["refuted"], statuses["unknown"], median(times), max(times)


def without_one_t(path, random):
    lines = path.read_text().splitlines()
    del lines[random.choice([k for k, line in enumerate(lines) if line.startswith("rz(") and "pi/4" in line])]
    return "\n".join(lines)


def decided(feynman, qasmbench, folder):
    sources, random = [feynman / f"{name}.qasm" for name in SMALL], Random(0)
    compiled, routed = by_qiskit(sources, folder), by_qiskit(sources, folder, is_routed=True)
    teleported, extracted = (
        [saved(folder / f"{s.stem}.zx{extracts}.qasm", by_pyzx(s, extracts).to_qasm()) for s in sources]
        for extracts in (False, True)
    )
    faulty = [saved(folder / f"{path.stem}.faulty.qasm", without_one_t(path, random)) for path in compiled]
    rows = [
        summary(title, [timed(*pair, folder, **options) for pair in zip(sources, seconds, strict=True)])
        for title, seconds, options in (
            ("PyZX `teleport_reduce`", teleported, {}),
            ("PyZX `full_reduce` and extraction", extracted, {}),
            ("Qiskit", compiled, {}),
            (f"Qiskit, within {TOLERANCE}", compiled, {"tolerance": TOLERANCE}),
            ("Qiskit on a line", routed, {}),
            (f"Qiskit on a line, within {TOLERANCE}", routed, {"tolerance": TOLERANCE}),
            ("Qiskit, with one T deleted", faulty, {}),
        )
    ]
    print_table(("against", "proved", "refuted", "unknown", "median s", "longest s"), rows)


def large(feynman, qasmbench, folder):
    sources, rows = [feynman / f"{name}.qasm" for name in LARGE], []
    for source, compiled in zip(sources, by_qiskit(sources, folder), strict=True):
        ours = run_relcert("equiv", source, compiled, "--up-to-phase", "-o", folder)
        theirs = run_process(sys.executable, "-c", QCEC, source, compiled)
        seconds = theirs.cpu if theirs.code == 0 else f"over {PEER_SECONDS}"
        rows.append((source.stem, compiled.read_text().count(";") - 3, ours.cpu, ours.megabytes, seconds))
    print_table(("circuit", "compiled gates", "`equiv` s", "MB", "QCEC s"), rows)
    capped = [PEER_SECONDS if isinstance(row[4], str) else row[4] for row in rows]
    print(f"`equiv` over QCEC, geometric mean: {mean_ratio([row[2] for row in rows], capped):.2f}\n")


def rounded(feynman, qasmbench, folder):
    sources, rows = sorted(qasmbench.glob("*.qasm")), []
    for title, is_routed in (("Qiskit", False), ("Qiskit on a line", True)):
        pairs = zip(sources, by_qiskit(sources, folder, is_routed), strict=True)
        runs = [timed(*pair, folder, tolerance=TOLERANCE) for pair in pairs]
        rows.append(summary(title, runs))
        print(*(f"{title}: {result.summary}" for _, result in runs if not result), sep="\n")
    print_table(("against", "proved", "refuted", "unknown", "median s", "longest s"), rows)


def optimised(feynman, qasmbench, folder):
    rows = []
    for name in SMALL:
        source, target = feynman / f"{name}.qasm", folder / "optimised.qasm"
        merged, peer = relcert.optimise(source, target, todd=False), by_pyzx(source, extracts=True)
        seconds, best = best_of(1, lambda source=source, target=target: relcert.optimise(source, target))
        pairs = [
            *zip(merged.t_count, merged.two_qubit_count, strict=True),
            (best.t_count[1], best.two_qubit_count[1]),
        ]
        rows.append((name, *pairs, (peer.tcount(), peer.twoqubitcount()), seconds))
    totals = [tuple(map(sum, zip(*column, strict=True))) for column in list(zip(*rows, strict=True))[1:5]]
    rows.append(("total", *totals, sum(row[5] for row in rows)))
    spelled = [(name, *(f"{t:,} / {cx:,}" for t, cx in pairs), seconds) for name, *pairs, seconds in rows]
    print_table(("circuit", "input", "`--no-todd`", "`optimise`", "PyZX", "`optimise` s"), spelled)


if __name__ == "__main__":
    tables = {table.__name__: table for table in (large, decided, rounded, optimised)}
    with tempfile.TemporaryDirectory() as scratch:
        for chosen in sys.argv[3:] or tables:
            tables[chosen](Path(sys.argv[1]), Path(sys.argv[2]), Path(scratch))
