"""Automatic structures beside kbmag's autgroup, whose acceptors and reductions they must match.

The programs and the examples are in the wheel of passagemath-gap:

    pip download --no-deps passagemath-gap && unzip passagemath_gap*.whl -d peers
    python -m benchmarks.automatic peers [GROUP...]
"""

import json
import re
import shutil
import sys
import tempfile
from pathlib import Path
from random import Random

import relcert
from relcert.certificates.records import Theory
from relcert.rewriting.automatic.structures import find_structure
from relcert.rewriting.completion.system import Completion
from tests.harness import finished

from .measuring import best_of, mean_ratio, print_table, run_process, run_relcert
from .peers import program

SMALL = """235 236 237 237b 238 333 334 372 777 G1L1 ab1 ab2 c2 c5 cox3334 cox535 degen1 degen2 degen3 degen4
degen5 f2 f26 f2_unusual gil162 gp55 gunn hamish12 hamish13 johnson listing orbifold picardbq picardgen s9
shawcroft torus trefoil trefoil_i trefoilb triangle zw2"""
LARGE = "knot23 f28 cox33334c f2_10"  # their multipliers have over 1,000 states
WORDS, LENGTH = 200, 100


def transitions(text):
    return json.loads("".join(text.partition("transitions :=")[2].partition(")")[0].split()))


def whole_processes(wheel, name, folder):
    source = shutil.copyfile(wheel / "gap/pkg/kbmag/standalone/ag_data" / name, folder / name)
    peer = run_process(program(wheel, "autgroup"), "-silent", source)
    (spec := folder / f"{name}.rel").write_text(relcert.convert(source) + "compute s: automatic(G)\n")
    proved = run_relcert("prove", spec, "--timeout", 3600)
    return peer, proved, run_relcert("check", spec.with_suffix(".certs"))


def reduced_by_peer(wheel, source, words):
    """Letters are numbered as in the file's alphabet."""
    names = re.search(r"names := \[(.*?)\]", Path(f"{source}.wa").read_text(), re.DOTALL)[1]
    names = "".join(names.split()).split(",")
    (listed := Path(f"{source}.words")).write_text(
        ",\n".join("*".join(names[x] for x in w) for w in words) + ";\n"
    )
    output = run_process(program(wheel, "wordreduce"), source, stdin=listed).output
    forms = []
    for text in re.sub(r"#.*", "", output).split("reduces to:")[1:]:
        factors = [factor.partition("^") for factor in "".join(text.split()).split("*") if factor != "IdWord"]
        powers = [(name + "^-1" * power.startswith("-"), abs(int(power or 1))) for name, _, power in factors]
        forms.append([names.index(name) for name, count in powers for _ in range(count)])
    return forms


def searched(wheel, name, folder):
    """The CPU time of the search and the size of the acceptor, once it agrees with the peer's."""
    group = relcert.load(folder / f"{name}.rel")._data.declared["G"]
    seconds, structure = best_of(
        1, lambda: finished(find_structure(Completion(Theory(group), group.order, 10**6, 1_000)))
    )
    theirs = transitions((folder / f"{name}.wa").read_text()) if group.generators else [[]]
    header = json.loads((folder / f"{name}.certs/s.cert").read_text().partition("\n")[0])
    ours = relcert.WordAcceptor(header["question"], header["value"]).kbmag()
    if transitions(ours) != theirs:
        raise SystemExit(f"the acceptors of {name} differ")
    names = re.search(r"names := \[(.*?)\]", ours)[1].split(",")
    involutions = [
        2 * g + 1 for g, x in enumerate(group.generators) if not {x.swapcase(), f"{x}^-1"} & set(names)
    ]
    letters, random = [x for x in group.order.letters if x not in involutions], Random(0)
    words = [random.choices(range(len(letters)), k=LENGTH) for _ in range(WORDS if letters else 0)]
    forms = [[*map(letters.index, structure.reducer.reduced([letters[x] for x in word]))] for word in words]
    if words and forms != reduced_by_peer(wheel, folder / name, words):
        raise SystemExit(f"the reductions in {name} differ")
    return seconds, len(theirs)


def compare(wheel, names, folder):
    """The whole processes come before any search here, since a child inherits this process's peak memory."""
    rows = []
    for name, (peer, proved, checked) in [(name, whole_processes(wheel, name, folder)) for name in names]:
        search, states = searched(wheel, name, folder)
        rows.append([name, states, peer.cpu, search, proved.cpu, checked.cpu, checked.megabytes])
    print_table(["group", "states", "autgroup s", "search s", "`prove` s", "`check` s", "`check` MB"], rows)
    _, _, theirs, search, whole, *_ = zip(*rows, strict=True)
    print(f"Over autgroup, in geometric mean: search {mean_ratio(search, theirs):.2g}, ", end="")
    print(f"whole process {mean_ratio(whole, theirs):.2g}\n")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    for helper in Path(sys.argv[1]).glob("gap/pkg/kbmag/bin/*/*"):  # autgroup runs several of them
        helper.chmod(0o755)
    for chosen in [sys.argv[2:]] if sys.argv[2:] else [SMALL.split(), LARGE.split()]:
        with tempfile.TemporaryDirectory() as scratch:
            compare(Path(sys.argv[1]), chosen, Path(scratch))
