"""A certificate as one Coq file: the meaning, the rules that it needs, its records, and the theorem."""

import json
import re
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter

from relcert.errors import Undecided

from ..checker import Folder, Verdict
from ..checker.files import read_lines
from ..checker.shapes import Json
from .building import source_files
from .statements import Statements, block, listed, text

FRAME = ("presentation", "define", "assume", "cite", "end")
REQUIREMENT = re.compile(r"^From Relcert Require (Export|Import) ([\w ]+)\.$", re.MULTILINE)
RULE_TABLE = re.compile(
    r"^Definition (\w+_rules) : list \(string \* inference\) :=(.*?)%string\.", re.M | re.S
)
ROW_BYTES = 8 * 7  # a `Packed` holds eight integers of seven bytes
ROWS_IN_PART = 200  # Coq's parser recurses once for each

CAVEATS = {
    "faithful": "(** Faithful: words with equal matrices are equal. That the relations hold is [sound]. *)\n",
    "injective": "(** Injective: words with equal images are equal. The converse is [homomorphism]. *)\n",
}

PREAMBLE = """\
(** The theorem {name}, exported by relcert. `coqc` checks this file with Coq's standard library alone.

    Read the module Meaning, which comes first and defines the terms, and then the statement at the very end.
    Between them lie a checker, the proof that it is sound, and the certificate that it is run on. *)

Set Warnings "-require-in-module".
"""


def coq_file(folder: Folder, file: str) -> str:
    sources = {path.stem: path.read_text("utf-8") for path in source_files() if path.suffix == ".v"}
    verdicts = _with_citations(folder, file)
    records = [
        [json.loads(line) for line in read_lines(folder.directory / name, folder.limits)][1:]
        for name in verdicts
    ]
    families = _families(sources, [record for its_records in records for record in its_records])
    for its_records in records:
        _require_one_field(its_records)

    statements, numbers = Statements(), {name: k for k, name in enumerate(verdicts)}
    title = statements.fresh(verdicts[file].name)
    stated = {name: _theorem(statements, verdicts[name]) for name in reversed(verdicts)}
    proofs = []
    for name, verdict in verdicts.items():
        cited = [
            (key, folder.accepted(key).digest, numbers[folder.locate(key) or key]) for key in verdict.cites
        ]
        proofs.append(_reflected(numbers[name], stated[name][0], cited))
    return "\n".join(
        [
            PREAMBLE.format(name=title),
            *_modules(sources, ["Notations", "Reflection", *families]),
            "Module Certificates.\nImport Reflection.",
            _rules(families),
            "Import PrimInt63.\nLocal Open Scope uint63_scope.",
            *(_packed(f"records{k}", its_records) for k, its_records in enumerate(records)),
            "End Certificates.\n\n(** * The statement *)\n\nImport Notations.\n",
            *(definition + "\n" for definition in statements.definitions),
            "(** * The checker accepts the certificate, and those that it cites *)\n",
            *proofs,
            CAVEATS.get(verdicts[file].question["query"], "") + f"Theorem {title} :\n  {stated[file][1]}.",
            f"Proof. exact (Reflection.in_plain_words _ true'{numbers[file]}). Qed.\n",
            f"Check {title}.\nPrint Assumptions {title}.\n",
        ]
    )


def _rules(families: dict[str, str]) -> str:
    tables = [f"{module}.{table}" for module, table in families.items()]
    steps = "".join(f"  apply more_rules; [exact {table}_sound|].\n" for table in tables)
    return (
        f"Definition rules : list (string * inference) := {' ++ '.join([*tables, '[]'])}.\n"
        f"Lemma rules_sound : sound_rules rules.\nProof.\n{steps}  constructor.\nQed."
    )


def _reflected(number: int, theorem: str, cited: list[tuple[str, str, int]]) -> str:
    """Runs the checker on one certificate. No name that a statement defines ends in a prime and a number."""
    entries = (f"({text(title)}, ({text(digest)}, statement'{k}))%string" for title, digest, k in cited)
    steps = "".join(f"    apply Reflection.one_more_citation; [exact true'{k}|].\n" for _, _, k in cited)
    return (
        f"Definition statement'{number} := {theorem}.\n"
        f"Lemma true'{number} : Replay.is_true statement'{number}.\nProof.\n"
        f"  apply (Replay.check_proof_sound Certificates.rules {block(entries)} _ Certificates.rules_sound)\n"
        f"    with (records := Certificates.records{number}).\n"
        f"  {{\n{steps}    exact Reflection.no_citation.\n  }}\n"
        "  vm_compute. reflexivity.\nQed.\n"
    )


def _with_citations(folder: Folder, file: str) -> dict[str, Verdict]:
    """The certificate and all that it rests on, each after those that it cites."""
    cited: dict[str, list[str]] = {}
    pending = [file]
    while pending:
        if (name := pending.pop()) not in cited:
            cited[name] = [folder.locate(title) or title for title in folder.verify_file(name).cites]
            pending += cited[name]
    return {name: folder.verify_file(name) for name in TopologicalSorter(cited).static_order()}


def _families(sources: dict[str, str], records: list[Json]) -> dict[str, str]:
    """The modules that hold the records' rules, each with the name of its table."""
    home = {
        rule: (module, table)
        for module, source in sources.items()
        for table, entries in RULE_TABLE.findall(source)
        for rule in re.findall(r'"(\w+)"', entries)
    }
    used = dict.fromkeys(record[0] for record in records if record[0] not in FRAME)
    for rule in used:
        if rule not in home:
            raise Undecided(f"the rule {rule} is outside the verified checker's range")
    return dict(home[rule] for rule in used)


def _require_one_field(records: list[Json]) -> None:
    for rule, *arguments in records:
        if rule == "faithful_by_embedding":
            inner, outer = (records[number - 2][2]["field"] for number in (arguments[0], arguments[2]))
            if inner != outer:
                raise Undecided(
                    f"the rule {rule} between different fields is outside the verified checker's range"
                )


def _modules(sources: dict[str, str], wanted: list[str]) -> Iterator[str]:
    """The source files that these need, each as a module."""
    done: set[str] = set()

    def written(name: str) -> Iterator[str]:
        if name not in done:
            done.add(name)
            for _, needed in REQUIREMENT.findall(sources[name]):
                for other in needed.split():
                    yield from written(other)
            body = REQUIREMENT.sub(r"\1 \2.", sources[name])
            yield f"Module {name}.\n{body}End {name}.\n"

    for name in wanted:
        yield from written(name)


def _theorem(statements: Statements, verdict: Verdict) -> tuple[str, str]:
    """The term that the checker is given, and the proposition that a person reads."""
    term, proposition = statements.statement(verdict.question, verdict.value)
    assumed = [
        (entry["name"], *statements.statement(entry["question"], entry["value"])) for entry in verdict.assumes
    ]
    assumptions = listed(f"({text(name)}%string, {assumption})" for name, assumption, _ in assumed)
    hypotheses = "".join(f"({hypothesis}) ->\n  " for _, _, hypothesis in assumed)
    return f"Replay.Build_theorem {assumptions} ({term})", hypotheses + proposition


def _tokens(data: Json) -> Iterator[int]:
    """The data in postfix, as `push` of Reflection.v reads it: 8 n + kind."""
    if type(data) is int:
        yield 8 * abs(data) + (1 if data >= 0 else 2)
    elif data is None or type(data) is bool:
        yield 7 if data is None else 8 * data + 6
    elif type(data) is str:
        yield from _gathered(data.encode(), 4)
    elif type(data) is dict:
        yield from _gathered([part for member in data.items() for part in member], 5)
    else:
        yield from _gathered(data, 3)


def _gathered(parts: Sequence[Json], kind: int) -> Iterator[int]:
    for part in parts:
        yield from _tokens(part)
    yield 8 * len(parts) + kind


def _packed(name: str, records: list[Json]) -> str:
    data = bytearray()
    for token in (token for record in records for token in _tokens(record)):
        shifts = range((token.bit_length() - 1) // 7 * 7, 0, -7)
        data += bytes([*(128 | token >> shift & 127 for shift in shifts), token & 127])
    data += bytes(-len(data) % ROW_BYTES)  # a token 0 pushes nothing
    numbers = [hex(int.from_bytes(data[k : k + 7], "little")) for k in range(0, len(data), 7)]
    rows = ["(Packed " + " ".join(numbers[k : k + 8]) for k in range(0, len(numbers), 8)]
    parts = {f"{name}_{k}": rows[k : k + ROWS_IN_PART] for k in range(0, len(rows), ROWS_IN_PART)}
    lines = [
        "\n".join([f"Definition {part} :=", *its, f"Finished{')' * len(its)}."])
        for part, its in parts.items()
    ]
    return "\n".join([*lines, f"Definition {name} := unpacked {listed(parts)}."])
