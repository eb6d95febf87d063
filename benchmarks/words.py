"""Completion beside libsemigroups, the cost of replaying a step, and the start-up of `check`."""

import gc
import json
import random
import sys
import tempfile
from functools import partial
from pathlib import Path

import libsemigroups_pybind11 as peer

import relcert
from relcert.certificates.checker import Limits, verify
from relcert.certificates.checker.proof import Proof
from relcert.certificates.checker.table import rule_named
from relcert.certificates.records import Theory
from relcert.prover.words.completion import MAX_RULES, MEGABYTES
from relcert.rewriting.completion.system import Completion
from tests.reference import declaration

from .measuring import best_of, mean_ratio, print_table, run_process, run_relcert

COMPLETED = ("coxeter_E7", "coxeter_E8", "full_transformation_5", "partition_4")
WORD_LENGTH = 60


def complete(presentation):
    completion = Completion(Theory(presentation), presentation.order, MAX_RULES, MEGABYTES)
    while not completion.is_convergent:
        completion.advance()
    return completion.rule_count


def complete_by_peer(presentation):
    given = peer.Presentation(list(range(presentation.letter_count)))
    given.contains_empty_word(True)
    given.rules = [list(side) for _, *sides in presentation.axioms for side in sides]
    completion = peer.KnuthBendix(peer.congruence_kind.twosided, given)
    peer.knuth_bendix.by_overlap_length(completion)  # its default order does not finish E8
    return completion.number_of_active_rules()


def completion(folder):
    rows = []
    for name in COMPLETED:
        presentation = relcert.loads(declaration(name))._data.declared["G"]
        ours, rules = best_of(3, lambda presentation=presentation: complete(presentation))
        theirs, their_rules = best_of(1, lambda presentation=presentation: complete_by_peer(presentation))
        assert rules == their_rules
        spec = folder / f"{name}.rel"
        spec.write_text(declaration(name) + f"prove c: convergent(G) = {rules}")
        proved, checked = run_relcert("prove", spec), run_relcert("check", spec.with_suffix(".certs"))
        rows.append((name, rules, ours, theirs, proved.cpu, checked.cpu, proved.megabytes))
    print_table(
        ("presentation", "rules", "completion s", "libsemigroups s", "`prove` s", "`check` s", "MB"), rows
    )
    ratio = mean_ratio([row[2] for row in rows], [row[3] for row in rows])
    print(f"Completion over libsemigroups, geometric mean: {ratio:.3g}\n")


def shuffling(step_count):
    """Lemmas of 100 steps each that commute letters of a word, and a certificate that holds them."""
    chance, lemmas = random.Random(0), []
    for _ in range(step_count // 100):
        word = [0, 1] * (WORD_LENGTH // 2)
        start, positions, cited = word.copy(), [], []
        while len(positions) < 100:
            at = chance.randrange(WORD_LENGTH - 1)
            if word[at] != word[at + 1]:
                positions.append(at)
                cited.append(-3 if word[at] else 3)
                word[at : at + 2] = word[at + 1], word[at]
        lemmas.append(["derive", 2, start, positions, cited])
    monoid = {"name": "M", "kind": "monoid", "generators": ["a", "b"], "relations": [["", [0, 1], [1, 0]]]}
    question = {"query": "equal", "presentation": monoid, "chains": [[[0, 1], [1, 0]]]}
    header = {"relcert": 1, "name": "c", "question": question, "claim": None, "value": True, "assumes": []}
    records = [
        header,
        ["presentation", monoid],
        ["axiom", 2, 0],
        *lemmas,
        ["equal", 2, question["chains"], [3]],
    ]
    return lemmas, [json.dumps(record) for record in [*records, ["end", len(records)]]]


def bare_loop(lemmas):
    replacement = {3: [1, 0], -3: [0, 1]}
    for _, _, start, positions, cited in lemmas:
        word = start.copy()
        for at, number in zip(positions, cited, strict=True):
            word[at : at + 2] = replacement[number]


def replay_steps(records):
    """The checker's rules alone, on records that are already parsed."""
    proof = Proof(None, Limits())
    for rule, *arguments in records:
        proof.items.append(rule_named(rule)(proof, *arguments))


def replaying():
    rows = []
    gc.disable()  # as the checker does, and for the bare loop alike
    for step_count in (200_000, 2_000_000):
        lemmas, lines = shuffling(step_count)
        records = [json.loads(line) for line in lines[1:-2]]
        runs = (
            partial(replay_steps, records),
            partial(bare_loop, lemmas),
            partial(verify, lines, {}.__getitem__, Limits()),
            lambda lines=lines: bare_loop(map(json.loads, lines[3:-2])),
        )
        ours, bare, whole, parsing = (best_of(5, run)[0] for run in runs)
        rows.append((step_count, ours, bare, ours / bare, whole, parsing, whole / parsing))
    gc.enable()
    print_table(
        (
            "steps",
            "checker s",
            "bare loop s",
            "ratio",
            "checker from text s",
            "bare loop from text s",
            "ratio",
        ),
        rows,
    )
    print(f"Ten times the steps cost {rows[1][4] / rows[0][4]:.3g}x.\n")


def start_up(folder):
    run_relcert("prove", Path(__file__).parent.parent / "examples/a5.rel", "-o", folder / "a5")
    ours = min(run_relcert("check", folder / "a5/flip.cert").cpu for _ in range(10))
    imports = min(run_process(sys.executable, "-c", "import typer, rich").cpu for _ in range(10))
    print_table(
        ("`check` of a small file s", "importing typer and rich s", "difference"),
        [(ours, imports, ours - imports)],
    )


if __name__ == "__main__":
    quiet = peer.ReportGuard(False)
    with tempfile.TemporaryDirectory() as scratch:
        completion(Path(scratch))
        replaying()
        start_up(Path(scratch))
