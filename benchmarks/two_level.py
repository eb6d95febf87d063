"""Normal forms in U(n), and `relcert equiv` beside Qiskit's Operator.

python -m benchmarks.two_level [--qiskit PYTHON] [--full]

PYTHON is an interpreter that has Qiskit; by default this one, if it has.
"""

import argparse
import importlib.util
import json
import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path
from random import Random
from statistics import median

from .measuring import best_of, print_table, run_relcert

GROWTH = [(4, 30), (4, 100), (4, 300), (6, 30), (6, 100), (8, 15), (8, 30), (8, 45), (8, 60), (12, 30)]
FULL_GROWTH = [(4, 1000), (6, 300), (8, 80), (8, 100), (12, 60), (16, 30)]
TARGET_SECONDS = 10

# qelib1.inc, by the numbers of angles and of qubits.
GATES = {
    (0, 1): "id x y z h s sdg t tdg sx sxdg",
    (0, 2): "cx cy cz ch csx swap",
    (0, 3): "ccx cswap rccx",
    (0, 4): "c3x c3sqrtx rc3x",
    (0, 5): "c4x",
    (1, 1): "p u1 rx ry rz",
    (1, 2): "cp cu1 crx cry crz rxx rzz",
    (2, 1): "u2",
    (3, 1): "u u3",
    (3, 2): "cu3",
    (4, 2): "cu",
}
CLIFFORD_T = {(0, 1): "h s t tdg x", (0, 2): "cx cz swap", (0, 3): "ccx"}


def normal_form_spec(folder, n, length, seed):
    generators = [f"i[{j}]" for j in range(n)]
    generators += [f"{kind}[{j},{k}]" for j, k in combinations(range(n), 2) for kind in "XK"]
    word = " ".join(Random(seed).choices(generators, k=length))
    path = folder / f"u{n}_{length}_{seed}.rel"
    path.write_text(f'use "two_level"\ncompute c: normal_form(U({n}), {word}) by exact_synthesis()\n')
    return path


def target(folder):
    runs = [run_relcert("prove", normal_form_spec(folder, 8, 30, seed)) for seed in range(100, 110)]
    print("Ten random words of 30 letters in U(8), by the whole command, which normalises and checks:\n")
    walls = [run.wall for run in runs]
    figures = [median(walls), max(walls), max(run.cpu for run in runs), TARGET_SECONDS]
    print_table(["median s", "slowest s", "most CPU s", "target s"], [figures])


def growth(folder, sizes):
    import relcert

    rows = []
    for n, length in sizes:
        samples = []
        for seed in range(3):
            spec = relcert.load(normal_form_spec(folder, n, length, seed))
            seconds, (result,) = best_of(1, lambda spec=spec: spec.prove(timeout=120))
            if result.status == "proved":
                letters = sum(int(power.partition("^")[2] or 1) for power in result.value.split())
                samples.append((letters, seconds, result.certificate.stat().st_size / 1e6))
        letters, seconds, sizes = zip(*samples, strict=True) if samples else (["-"],) * 3
        figures = [median(letters), median(seconds), max(seconds), median(sizes), max(sizes)]
        rows.append([n, length, f"{len(samples)} of 3", *figures])
    print("Random words, normalised and checked; CPU time, and the median unless it says otherwise:\n")
    print_table(["n", "letters", "done", "letters of the normal form", "s", "most s", "MB", "most MB"], rows)


def random_gates(random, wires, count, table):
    choices = [
        (*shape, name) for shape, names in table.items() if shape[1] <= len(wires) for name in names.split()
    ]
    lines = []
    for angle_count, qubit_count, name in random.choices(choices, k=count):
        angles = ",".join(f"{random.randint(-8, 8)}*pi/4" for _ in range(angle_count))
        lines.append(
            f"{name}{f'({angles})' if angles else ''} {','.join(random.sample(wires, qubit_count))};"
        )
    return lines


def write_pairs_and_ask_qiskit(folder, pairs):
    """Runs in Qiskit's interpreter. Each second circuit is an edit or a transpilation of the first."""
    from qiskit import qasm2, transpile
    from qiskit.quantum_info import Operator

    def load(text):
        return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)

    random, answers = Random(0), []
    sizes = [(random.randint(1, 6), 25, random.randrange(4)) for _ in range(pairs)]
    for number, (width, count, edit) in enumerate(
        [*sizes, (6, 100, 0), (6, 1000, 0), (8, 300, 0), (10, 50, 0)]
    ):
        registers = {"q": width} if width < 2 or number % 2 else {"a": 1, "b": width - 1}
        wires = [f"{name}[{index}]" for name, size in registers.items() for index in range(size)]
        head = 'OPENQASM 2.0;\ninclude "qelib1.inc";\ngate turn(t) a { h a; rz(2*t) a; }\n'
        head += "".join(f"qreg {name}[{size}];\n" for name, size in registers.items())
        first = random_gates(random, wires, count, GATES if edit else CLIFFORD_T)
        second, place = first.copy(), random.randrange(count - 1)
        if edit == 1:
            second[place : place + 2] = first[place + 1], first[place]
        elif edit == 2:
            first.insert(place, f"turn({number}*pi/8) {wires[-1]};")
            second.insert(place, f"h {wires[-1]}; u1({number}*pi/4) {wires[-1]};")
        elif edit == 3:
            (second[place],) = random_gates(random, wires, 1, GATES)
        texts = [head + "\n".join(lines) for lines in (first, second)]
        if edit == 0:
            basis = ["h", "s", "sdg", "t", "tdg", "x", "cx"]
            texts[1] = qasm2.dumps(transpile(load(texts[0]), basis_gates=basis, optimization_level=0))
        for side, text in zip("ab", texts, strict=True):
            (folder / f"{side}{number}.qasm").write_text(text)
        start = time.process_time()
        a, b = (Operator(load(text)) for text in texts)
        verdict = {"equal": bool(a == b), "up_to_phase": bool(a.equiv(b))}
        answers.append({**verdict, "qubits": width, "gates": count, "seconds": time.process_time() - start})
    print(json.dumps(answers))


def equivalence(folder, python, pairs):
    from relcert.api.circuits import equiv

    command = [python, "-m", "benchmarks.two_level", "--peer", folder, "--pairs", str(pairs)]
    answers = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    tally, rows = {"equal": [0, 0], "equal up to a phase": [0, 0], "different": [0, 0]}, []
    for number, answer in enumerate(answers):
        paths = [folder / f"{side}{number}.qasm" for side in "ab"]
        seconds, result = best_of(1, lambda paths=paths: equiv(*paths, folder / "certs", derive=False))
        kind = "equal" if answer["equal"] else "equal up to a phase" if answer["up_to_phase"] else "different"
        tally[kind][0] += 1
        tally[kind][1] += (result.value, result.phase is not None) == (answer["equal"], answer["up_to_phase"])
        if number >= pairs:
            whole = run_relcert("equiv", *paths, "--up-to-phase").cpu
            rows.append([answer["qubits"], answer["gates"], seconds, whole, answer["seconds"]])
    print("Random pairs of circuits; the target is that all agree:\n")
    print_table(
        ["Qiskit says", "pairs", "relcert agrees"], [[kind, *counts] for kind, counts in tally.items()]
    )
    print(
        "A circuit against its transpilation; CPU time. relcert is exact, and Qiskit uses floating point:\n"
    )
    print_table(["qubits", "gates", "equiv s", "whole command s", "Qiskit's Operator s"], rows)
    if any(total != agreed for total, agreed in tally.values()):
        raise SystemExit("relcert and Qiskit disagree")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--qiskit", metavar="PYTHON", default=importlib.util.find_spec("qiskit") and sys.executable
    )
    parser.add_argument("--full", action="store_true", help="go on to the sizes that take minutes")
    parser.add_argument("--pairs", type=int, default=200, help="how many pairs of circuits to compare")
    parser.add_argument("--only", choices=["words", "circuits"])
    parser.add_argument("--peer", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.peer:
        write_pairs_and_ask_qiskit(arguments.peer, arguments.pairs)
        return
    with tempfile.TemporaryDirectory() as name:
        if arguments.only != "circuits":
            target(Path(name))
            growth(Path(name), sorted(GROWTH + FULL_GROWTH * arguments.full))
        if arguments.only != "words" and arguments.qiskit:
            equivalence(Path(name), arguments.qiskit, arguments.pairs)
        elif arguments.only != "words":
            print("Circuits are not compared: install Qiskit, or name its interpreter with --qiskit.")


if __name__ == "__main__":
    main()
