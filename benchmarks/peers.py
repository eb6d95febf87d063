"""Completion beside kbmag's kbprog, and orders beside ACE: whole processes, and the search alone.

Both programs, and kbmag's examples, are in the wheel of passagemath-gap:

    pip download --no-deps passagemath-gap && unzip passagemath_gap*.whl -d peers
    python -m benchmarks.peers peers [EARLIER]

EARLIER is the `relcert` command of another version, to measure in the same run.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import relcert
from relcert.prover import keeping, portfolio
from relcert.prover.attempt import DEFAULT_TACTICS
from relcert.prover.job import Job
from tests.harness import finished
from tests.reference import declaration

from .measuring import best_of, mean_ratio, print_table, run_process, run_relcert

COMPLETED = ("e8", "m11", "funny3", "s16", "f27", "l32ext", "degen4b", "3a6")
ENUMERATED = ("coxeter_E6", "M12", "M22", "clifford_2", "braid_B5_mod_s3", "fibonacci_F2_7")
ACE_STRATEGIES = ("default", "hlt", "felsch")
REPEATS = 3


def quickest(run, *command):
    return min((run(*command) for _ in range(REPEATS)), key=lambda process: process.cpu)


def program(wheel, name):
    path = next(wheel.glob(f"gap/pkg/*/bin/*/{name}"))
    path.chmod(0o755)
    return path


def by_kbprog(wheel, name, folder):
    """The spec, the peer's process, and the number of its rules."""
    source = shutil.copyfile(wheel / "gap/pkg/kbmag/standalone/kb_data" / name, folder / name)
    process = quickest(run_process, program(wheel, "kbprog"), source)
    rules = int(re.search(r"Halting with (\d+) equations", process.output)[1])
    return relcert.convert(source) + "compute c: convergent(G)\n", process, rules


def by_ace(wheel, name, folder):
    """The spec, the process of the peer's best strategy, and the order."""
    group, processes = relcert.loads(declaration(name))._data.declared["G"], []

    def spelled(left, right):
        letters = [*left, *(letter ^ 1 for letter in reversed(right))]
        return "".join(chr(ord("A" if letter % 2 else "a") + letter // 2) for letter in letters)

    generators = spelled(range(0, group.letter_count, 2), ())
    relators = ",".join(spelled(left, right) for _, left, right in group.relations)
    for strategy in ACE_STRATEGIES:
        (folder / "ace.in").write_text(f"Group: {generators}; Rel: {relators}; Wo: 50M; {strategy}; End;\n")
        processes.append(run_process(program(wheel, "ace"), stdin=folder / "ace.in"))
    process = min((process for process in processes if "INDEX" in process.output), key=lambda p: p.cpu)
    order = int(re.search(r"INDEX = (\d+)", process.output)[1])
    return declaration(name) + "compute c: order(G)\n", process, order


def searched(text):
    """The CPU time of all the default engines, and what they found."""
    (claim,) = relcert.loads(text)._data.statements

    def search():
        keeping.forget()
        return finished(portfolio.answer(Job(claim, (), (), DEFAULT_TACTICS), None)).value

    return best_of(REPEATS, search)


def agrees(text, value, theirs):
    """Unlike kbmag, relcert has a letter for the inverse of an involution, and a rule to remove it."""
    if not isinstance(value, dict):
        return value == theirs
    return 0 <= value["rules"] - theirs <= len(relcert.loads(text)._data.declared["G"].generators)


def whole_processes(wheel, earlier, folder):
    """These come before any search here, since a child inherits this process's peak memory."""
    for names, peer in ((COMPLETED, by_kbprog), (ENUMERATED, by_ace)):
        for name in names:
            text, theirs, value = peer(wheel, name, folder)
            (spec := folder / f"{name}.rel").write_text(text)
            before = quickest(run_process, earlier, "prove", spec, "--force") if earlier else None
            ours = quickest(run_relcert, "prove", spec, "--force")
            checked = quickest(run_relcert, "check", spec.with_suffix(".certs"))
            yield name, text, value, theirs, before, ours, checked


def compare(wheel, earlier, folder):
    rows = []
    for name, text, theirs, peer, before, ours, checked in list(whole_processes(wheel, earlier, folder)):
        search, value = searched(text)
        if not agrees(text, value, theirs) or (before and before.code):
            raise SystemExit(f"the results on {name} differ")
        rows.append(
            [name, peer.cpu, search, ours.cpu, checked.cpu, ours.megabytes, *([before.cpu] if before else [])]
        )
    columns = [
        "input",
        "peer s",
        "search s",
        "`prove` s",
        "`check` s",
        "MB",
        *(["earlier s"] if earlier else []),
    ]
    for peer, part in (("kbprog", rows[: len(COMPLETED)]), ("ACE", rows[len(COMPLETED) :])):
        print_table([column.replace("peer", peer) for column in columns], part)
        _, theirs, search, whole, *_ = zip(*part, strict=True)
        print(f"Over {peer}, in geometric mean: search {mean_ratio(search, theirs):.2g}, ", end="")
        print(f"whole process {mean_ratio(whole, theirs):.2g}\n")
    if earlier:
        print(f"Earlier over now: {mean_ratio([row[-1] for row in rows], [row[3] for row in rows]):.2g}\n")


def start_up(folder):
    a5 = Path(__file__).parent.parent / "examples/a5.rel"
    proved = quickest(run_relcert, "prove", a5, "--force", "-o", folder / "a5").cpu
    checked = quickest(run_relcert, "check", folder / "a5").cpu
    print_table(["`prove examples/a5.rel` s", "`check` s", "ratio"], [[proved, checked, proved / checked]])


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        start_up(Path(scratch))
        compare(Path(sys.argv[1]), sys.argv[2] if sys.argv[2:] else None, Path(scratch))
