"""Fuzzes one reader with atheris for a bounded time. Any exception but its own refusal is a finding.

    pip install atheris
    python -m tools.fuzz spec|convert|qasm|certificate [SECONDS]

The docs' snippets and the stored certificates are the seeds. A finding is saved as crash-* or timeout-*.
"""

import importlib
import json
import random
import re
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["relcert"]):
    import relcert
    from relcert.certificates.checker import Limits, Rejected, verify
    from relcert.certificates.checker.files import read_lines
    from relcert.certificates.checker.table import DOMAINS
    from relcert.formats.circuits import read_circuit

    for domain in DOMAINS:
        importlib.import_module(f"relcert.certificates.checker.{domain}")

ROOT = Path(__file__).parent.parent
SMALL = Limits(word_length=100_000, memory=1_000_000, work=2_000_000)
LONGEST_SEED = 20_000
SECONDS_PER_INPUT = 60


def snippets(pattern):
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    blocks = [block for page in pages for block in re.findall(r"(?ms)^```(\w*\n.*?)^```", page.read_text())]
    return [block.partition("\n")[2].encode() for block in blocks if re.search(pattern, block)]


def certificates():
    paths = sorted((ROOT / "examples").glob("*.certs/*.cert*"))
    return ["".join(read_lines(path, Limits())).encode() for path in paths]


def through_file(reader, path):
    def read(data):
        path.write_bytes(data)
        with suppress(relcert.InputError):
            reader(path)

    return read


def check(data):
    with suppress(Rejected):
        verify(data.decode(errors="replace").splitlines(), {}.__getitem__, SMALL)


def mutated_json(data, max_size, seed):
    """Most changes to bytes stop at the JSON parser, so this changes one value of one record."""
    chance = random.Random(seed)
    try:
        records = [json.loads(line) for line in data.splitlines()]
        container, key = records, chance.randrange(len(records))
        while isinstance(container[key], list | dict) and container[key] and chance.random() < 0.85:
            container = container[key]
            key = chance.choice(list(container) if isinstance(container, dict) else range(len(container)))
    except (ValueError, RecursionError):
        return atheris.Mutate(data, max_size)
    old = container[key]
    near = (
        [old + 1, old - 1, -old] if type(old) is int else [old[1:], old * 2] if isinstance(old, list) else []
    )
    container[key] = chance.choice([*near * 3, 0, 10**9, 10**40, None, True, "", [], [[]], {}])
    return "\n".join(map(json.dumps, records)).encode()[:max_size]


def main(target, seconds="60"):
    with tempfile.TemporaryDirectory() as folder:
        scratch, corpus = Path(folder, "input.txt"), Path(folder, "corpus")
        test, seeds = {
            "spec": (through_file(relcert.load, scratch), snippets(r"^rel\n")),
            "convert": (through_file(relcert.convert, scratch), snippets(r"FreeGroup|rec\(|<.*\|.*>")),
            "qasm": (through_file(read_circuit, scratch), snippets("OPENQASM")),
            "certificate": (check, certificates()),
        }[target]
        corpus.mkdir()
        for number, seed in enumerate(seed for seed in seeds if len(seed) <= LONGEST_SEED):
            (corpus / str(number)).write_bytes(seed)
        options = [f"-max_total_time={seconds}", f"-timeout={SECONDS_PER_INPUT}", f"-max_len={LONGEST_SEED}"]
        mutator = {"custom_mutator": mutated_json} if target == "certificate" else {}
        atheris.Setup([sys.argv[0], str(corpus), *options], test, **mutator)
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
