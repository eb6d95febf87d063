"""Runs the Python checker and the verified one on the same certificates, and lists where they disagree.

    python -m tools.compare_checkers [--mutants N] [TOPIC...]

The certificates are all that the forgery tests give to the checker, and N random mutants of each one that it
accepts. Those outside the verified checker's range, or beyond a limit of the Python one, are not compared.
"""

import argparse
import json
import random
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pytest

from relcert.certificates.checker import Folder, LimitExceeded, Limits, Rejected
from relcert.certificates.verified.building import built
from relcert.certificates.verified.running import opinions, rule_names

ROOT = Path(__file__).parent.parent
# The verified checker has no limits of its own, so these keep a mutant that runs away from reaching it.
MODEST = Limits(work=20_000_000, memory=2_000_000, word_length=100_000)
LARGEST_MUTATED = 30_000  # characters


def places(data):
    for key, entry in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(entry, list | dict):
            yield from places(entry)


def mutant(lines, rng):
    """One entry is changed. A change to the statement is made wherever the proof repeats that data."""
    records = [json.loads(line) for line in lines]
    question = records[0]["question"]
    shared = {json.dumps(x[key]): x[key] for x, key in places(question) if isinstance(x[key], dict | list)}
    if rng.random() < 0.5:
        for record in records[1:]:
            record[1:] = [shared.get(json.dumps(argument), argument) for argument in record[1:]]
    by_rule = {}  # so that a rule that occurs once is tried as often as `derive`
    for record in records:
        by_rule.setdefault(record[0] if isinstance(record, list) else None, []).append(record)
    container, key = rng.choice(list(places(rng.choice(rng.choice(list(by_rule.values()))))))
    entry, choices = (
        container[key],
        [None, True, False, 0, [], "infinite", "equal", "monoid", "weighted", "!="],
    )
    if type(entry) is int:
        choices = [entry + 1, entry - 1, -entry, entry + 2, entry // 2, True, entry + 2**63, entry + 2**64]
    elif isinstance(entry, list) and entry:
        choices = [entry[1:], entry[:-1], entry[::-1], [*entry, entry[-1]], entry[:1] + entry[2:]]
    container[key] = json.loads(json.dumps(rng.choice(choices)))
    return [json.dumps(record) for record in records]


def compare(program, cases, folder):
    """Each case is a certificate's lines, and those of the ones that it may cite, by name.

    Returns how often each verdict was shared, and a line for each disagreement.
    """
    paths, statuses = [], []
    for number, (lines, cited) in enumerate(cases):
        place = folder / str(number)
        place.mkdir()
        for name, its_lines in {**cited, "the case": lines}.items():
            (place / f"{name}.cert").write_text("\n".join(its_lines), "utf-8", "backslashreplace")
        try:
            verdict = Folder(place, MODEST).verify_file("the case.cert")
            statuses.append((verdict.status, verdict.digest, ""))
        except LimitExceeded:
            continue
        except Rejected as reason:
            statuses.append(("rejected", "", reason))
        paths.append(place / "the case.cert")
    tally, disagreements = Counter(), []
    for path, (status, digest, reason), opinion in zip(
        paths, statuses, opinions(program, paths), strict=True
    ):
        if opinion.reason.endswith("outside the verified checker's range"):
            tally["outside the range"] += 1
        elif (opinion.status, opinion.digest) == (status, digest):
            tally[status] += 1
        else:
            disagreements.append(f"{path}: Python: {status} {reason}; Coq: {opinion.status} {opinion.reason}")
    return tally, disagreements


class Recorder:
    """A pytest plugin that keeps each certificate that the tests' harness gives to the checker."""

    def __init__(self):
        self.cases, self.accepted = {}, {}

    def pytest_collection_finish(self):
        harness = sys.modules["harness"]
        verify = harness.verify

        def recording(lines, cited, limits):
            lines, others = list(lines), {}

            def citing(name):
                verdict = cited(name)
                its_lines, its_cited = self.accepted.get(verdict.digest, ([], {}))
                others.update({**its_cited, name: its_lines})
                return verdict

            self.cases[tuple(lines)] = lines, others
            verdict = verify(lines, citing, limits)
            self.accepted[verdict.digest] = lines, others
            return verdict

        harness.verify = recording


def main():
    parser = argparse.ArgumentParser(prog="python -m tools.compare_checkers")
    parser.add_argument("topics", nargs="*", metavar="TOPIC")
    parser.add_argument("--mutants", type=int, default=40, metavar="N")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    program, recorder, rng = built(print), Recorder(), random.Random(arguments.seed)
    folders = [ROOT / "tests" / topic for topic in arguments.topics] or [ROOT / "tests"]
    tests = [str(path) for folder in folders for path in sorted(folder.rglob("test_*_rules.py"))]
    if pytest.main([*tests, "-q"], plugins=[recorder]):
        return 1
    known = set(rule_names(program))
    cases = list(recorder.cases.values())
    for lines, cited in recorder.accepted.values():
        if sum(map(len, lines)) <= LARGEST_MUTATED and known >= {json.loads(line)[0] for line in lines[1:]}:
            cases += [(mutant(lines, rng), cited) for _ in range(arguments.mutants)]
    folder = Path(tempfile.mkdtemp(prefix="relcert-compare-"))
    tally, disagreements = compare(program, cases, folder)
    print(*disagreements, sep="\n")
    print(f"{len(recorder.cases)} certificates and {len(cases) - len(recorder.cases)} mutants: {dict(tally)}")
    print(f"{len(disagreements)} disagreements")
    if not disagreements:
        shutil.rmtree(folder)
    return int(bool(disagreements) or not tally["proved"] or not tally["rejected"])


if __name__ == "__main__":
    sys.exit(main())
