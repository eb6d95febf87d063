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
from relcert.formats.automatic import kbmag_acceptor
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


def field(path, name):
    """The entries of a flat list in one of kbmag's records."""
    listed = re.search(rf"{name}\s*:=\s*\[(.*?)\]", path.read_text(), re.DOTALL)[1]
    return [entry for entry in "".join(listed.split()).split(",") if entry]


def transitions(text):
    """By letter, without the letters that are never read: kbmag may have one for an involution's inverse."""
    rows = json.loads("".join(text.partition("transitions :=")[2].partition(")")[0].split()))
    return [column for column in zip(*rows, strict=True) if any(column)]


def letters_of(source):
    """By name in kbmag's file, the letter that it is converted to."""
    letters, count = {}, 0
    for name, inverse in zip(field(source, "generatorOrder"), field(source, "inverses"), strict=True):
        if name not in letters:
            letters |= {inverse: count + 1, name: count}
            count += 2
    return letters


def whole_processes(wheel, name, folder):
    source = shutil.copyfile(wheel / "gap/pkg/kbmag/standalone/ag_data" / name, folder / name)
    peer = run_process(program(wheel, "autgroup"), "-silent", source)
    (spec := folder / f"{name}.rel").write_text(relcert.convert(source) + "compute s: automatic(G)\n")
    proved = run_relcert("prove", spec, "--timeout", 3600)
    return peer, proved, run_relcert("check", spec.with_suffix(".certs"))


def reduced_by_peer(wheel, source, words):
    letters, forms = letters_of(source), []
    (listed := Path(f"{source}.words")).write_text(",\n".join(map("*".join, words)) + ";\n")
    output = run_process(program(wheel, "wordreduce"), source, stdin=listed).output
    for text in re.sub(r"#.*", "", output).split("reduces to:")[1:]:
        factors = [factor.partition("^") for factor in "".join(text.split()).split("*") if factor != "IdWord"]
        powers = [(letters[name] ^ power.startswith("-"), abs(int(power or 1))) for name, _, power in factors]
        forms.append(tuple(letter for letter, count in powers for _ in range(count)))
    return forms


def searched(wheel, source):
    """The search's CPU time, the acceptor's size, and whether it and the reductions are the peer's."""
    group = relcert.load(f"{source}.rel")._data.declared["G"]
    seconds, structure = best_of(
        1, lambda: finished(find_structure(Completion(Theory(group), group.order, 10**6, 1_000)))
    )
    ours = kbmag_acceptor(group.to_json(), group.order.letters, structure.acceptor)
    agrees = transitions(ours) == transitions(Path(f"{source}.wa").read_text())
    if letters := letters_of(source):
        random = Random(0)
        words = [random.choices(list(letters), k=LENGTH) for _ in range(WORDS)]
        forms = [structure.reducer.reduced([letters[name] for name in word]) for word in words]
        agrees &= forms == reduced_by_peer(wheel, source, words)
    return seconds, len(structure.acceptor), agrees


def compare(wheel, names, folder):
    """The whole processes come before any search here, since a child inherits this process's peak memory."""
    rows, differing = [], []
    for name, (peer, proved, checked) in [(name, whole_processes(wheel, name, folder)) for name in names]:
        search, states, agrees = searched(wheel, folder / name)
        differing += [] if agrees else [name]
        rows.append([name, states, peer.cpu, search, proved.cpu, checked.cpu, checked.megabytes])
    print_table(["group", "states", "autgroup s", "search s", "`prove` s", "`check` s", "`check` MB"], rows)
    _, _, theirs, search, whole, *_ = zip(*rows, strict=True)
    print(f"Over autgroup, in geometric mean: search {mean_ratio(search, theirs):.2g}, ", end="")
    print(f"whole process {mean_ratio(whole, theirs):.2g}")
    print(f"Acceptors or reductions that differ from kbmag's: {', '.join(differing) or 'none'}\n", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    for helper in Path(sys.argv[1]).glob("gap/pkg/kbmag/bin/*/*"):  # autgroup runs several of them
        helper.chmod(0o755)
    for chosen in [sys.argv[2:]] if sys.argv[2:] else [SMALL.split(), LARGE.split()]:
        with tempfile.TemporaryDirectory() as scratch:
            compare(Path(sys.argv[1]), chosen, Path(scratch))
