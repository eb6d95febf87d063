"""Orders by coset enumeration, beside libsemigroups and GAP. --elements lists the groups' elements too."""

import json
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import relcert
from relcert.certificates.records import Theory
from relcert.rewriting.cosets.alphabets import Alphabet
from relcert.rewriting.cosets.enumeration import MAX_COSETS, Enumeration
from tests.cosets import peer
from tests.harness import finished
from tests.reference import PRESENTATIONS, declaration

from .measuring import best_of, print_table, run_process, run_relcert
from .peers import ENUMERATED as NAMES
from .peers import searched

MONOIDS = ("jones_10", "full_transformation_5", "partition_4")


def spec_text(name):
    return declaration(name) + "compute size: order(G)\n"


def gap_size(group, folder):
    """The CPU time of Size within GAP, the process, and the order."""

    def spelled(word):
        return "*".join(["One(F)", *(f"F.{x // 2 + 1}^{-1 if x % 2 else 1}" for x in word)])

    relators = ", ".join(f"({spelled(left)})/({spelled(right)})" for _, left, right in group.relations)
    script = folder / "size.g"
    script.write_text(
        f"F := FreeGroup({len(group.generators)});; G := F / [{relators}];; start := Runtime();;\n"
        'n := Size(G);; Print(Runtime() - start, " ", n, "\\n"); QUIT;\n'
    )
    process = run_process("gap", "-q", "-A", "-o", "4g", script)
    milliseconds, order = map(int, process.output.split())
    return milliseconds / 1000, process, order


def prove(name, folder):
    (folder / "g.rel").write_text(spec_text(name))
    runs = [run_relcert("prove", folder / "g.rel", "--force") for _ in range(2)]
    return min(runs, key=lambda run: run.cpu), (folder / "g.certs" / "size.cert").stat().st_size


def compare(name, folder, process, size):
    (claim,) = relcert.loads(spec_text(name))._data.statements
    group = claim.subject["presentation"]
    ours, order = searched(spec_text(name))
    theirs, their_order = best_of(1, lambda: peer.todd_coxeter(group.to_json()).number_of_classes())
    their_process = run_process(sys.executable, peer.__file__, json.dumps(group.to_json()))
    gap, gap_process, gap_order = gap_size(group, folder) if shutil.which("gap") else ("-", None, order)
    if {order, their_order, gap_order} != {PRESENTATIONS[name]["order"]}:
        raise SystemExit(f"the orders of {name} differ: {order}, {their_order}, {gap_order}")
    searches = [name, order, ours, theirs, gap]
    whole = [name, process.cpu, their_process.cpu, gap_process.cpu if gap_process else "-"]
    return searches, [*whole, process.megabytes, size / 1000]


def every_element(name):
    """One enumeration over the trivial subgroup, with its log trimmed."""
    group = relcert.loads(declaration(name))._data.declared["G"]

    def enumerate_by(strategy):
        enumeration = Enumeration(Alphabet.of(Theory(group)), (), strategy)
        finished(enumeration.run(MAX_COSETS))
        return enumeration.record()

    ours = [best_of(3, partial(enumerate_by, strategy))[0] for strategy in ("hlt", "felsch")]
    return [name, *ours, best_of(3, lambda: peer.todd_coxeter(group.to_json()).number_of_classes())[0]]


def main():
    with tempfile.TemporaryDirectory() as directory:
        folder = Path(directory)
        # These go first, because a child inherits this process's peak memory.
        proofs = [prove(name, folder) for name in NAMES]
        rows = [compare(name, folder, *proof) for name, proof in zip(NAMES, proofs, strict=True)]
    searches, processes = zip(*rows, strict=True)
    print("Search for the order, CPU seconds\n")
    print_table(["group", "order", "relcert", "libsemigroups", "GAP"], searches)
    print("Whole process, the check included, CPU seconds\n")
    print_table(["group", "relcert", "libsemigroups", "GAP", "relcert, MB", "certificate, kB"], processes)
    print("Enumerating every element, CPU seconds\n")
    names = [*MONOIDS, *(NAMES if "--elements" in sys.argv else ())]
    print_table(["presentation", "HLT", "Felsch", "libsemigroups"], map(every_element, names))


if __name__ == "__main__":
    main()
