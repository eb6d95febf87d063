"""Folders of plain tables of fusion rules, F-symbols and R-symbols, as `.rel` text. Labels count from 1."""

import re
from collections import defaultdict
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from relcert.algebra.fusion_rings import LARGEST_RANK, Key
from relcert.errors import InputError, Span
from relcert.grammar.source import read_text

SUFFIXES = (".txt", ".dat", ".tsv", ".csv", "")

# By the number of columns: the table, and which columns hold its labels. Others count within a multiplicity.
LAYOUTS = {
    4: ("N", (0, 1, 2)),
    12: ("F", (0, 1, 2, 3, 5, 8)),
    8: ("F", (0, 1, 2, 3, 4, 5)),
    7: ("R", (0, 1, 2)),
    5: ("R", (0, 1, 2)),
}
_EXPECTED = (
    "rows are `a b c N`, `a b c d alpha e beta mu f nu Re Im`, `a b c d e f Re Im`, "
    "`a b c alpha mu Re Im` or `a b c Re Im`"
)
_NAMED = {"nabc": "N", "f": "F", "r": "R"}
_FIELD = re.compile(r'[^\s,;"]+')
_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:`[0-9.]*)?(?:(?:[eEdD]|\*\^)([-+]?[0-9]{1,3}))?")


class Row(NamedTuple):
    numbers: list[Decimal]
    span: Span


Table = dict[Key, Row]


def convert_tables(path: Path) -> str:
    """`path` is the folder, or one table in it. Tables are told apart by their numbers of columns."""
    folder = path if path.is_dir() else path.parent
    tables = _read_folder(folder, path)
    rules = _rules(tables)
    name = re.sub(r"\W", "_", folder.resolve().name)
    name = name if re.fullmatch(r"[A-Z]\w*", name) else f"Ring_{name}"
    lines = [f"labels {', '.join(map(str, range(1, max(map(max, rules)) + 1)))}"]
    for (a, b), summands in sorted(rules.items()):
        terms = " + ".join(f"{n} * " * (n > 1) + str(c) for c, n in sorted(summands.items()))
        lines += [f"rule {a} * {b} = {terms}"] if 1 < a <= b else []
    for letter, keys in _admissible(rules, tables).items():
        for key in keys:
            row = tables[letter].get(key)
            value = _spell(*row.numbers) if row else "0  # the table has no such row"
            lines.append(f"{letter}[{','.join(map(str, key))}] = {value}")
    claim = (
        f"prove residuals: residuals({name})" if "F" in tables else f"compute modular: modular_data({name})"
    )
    return f"fusion {name} {{\n" + "".join(f"  {line}\n" for line in lines) + f"}}\n\n{claim}\n"


def _read_folder(folder: Path, named: Path) -> dict[str, Table]:
    try:
        files = {file for file in folder.iterdir() if file.suffix.lower() in SUFFIXES and file.is_file()}
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None
    tables: dict[str, Table] = {}
    sources: dict[str, Path] = {}
    for file in sorted(files | {named} - {folder}):
        expected = _NAMED.get(file.stem.lower())
        if file.name.startswith(".") or not (found := _read_table(file, expected)):
            continue
        if sources.setdefault(found[0], file) != file:
            both = f"{sources[found[0]].name} and {file.name}"
            raise InputError(f"{both} in {folder} are both tables of {found[0]}", hint="keep one")
        tables[found[0]] = found[1]
    if "F" not in tables and ("R" in tables or "N" not in tables):
        raise InputError(f"{folder} holds no table of F-symbols", hint=_EXPECTED)
    return tables


def _read_table(file: Path, expected: str | None) -> tuple[str, Table] | None:
    """None for a file, such as a licence, that is not named as a table and does not start as one."""
    try:
        text = read_text(file)
    except InputError:
        if expected:
            raise
        return None
    width = 0
    table: Table = {}
    for line in re.finditer(r"(?m)^[^#%\n]+", text):
        fields = [field.span() for field in _FIELD.finditer(text, *line.span())]
        spans = [Span(str(file), text, *field) for field in fields]
        numbers = [_NUMBER.fullmatch(text, *field) for field in fields]
        if not fields or (not width and not numbers[0]):  # a title, or the columns' names
            continue
        if not width and not expected and (len(fields) not in LAYOUTS or not all(numbers)):
            return None
        for number, span in zip(numbers, spans, strict=True):
            if not number:
                raise InputError("this is not a number", span)
        width = width or len(fields)
        if len(fields) != width or width not in LAYOUTS or expected not in (None, LAYOUTS[width][0]):
            hint = f"the first row has {width}" if len(fields) != width else _EXPECTED
            raise InputError(f"this row has {len(fields)} columns", spans[0], hint)
        key, row = _row([Decimal(f"{n[1]}e{n[2] or 0}") for n in numbers if n], spans)
        if table.setdefault(key, row).numbers != row.numbers:
            raise InputError(f"line {table[key].span.line} has the same labels and another value", row.span)
    if expected == "F" and not width:
        raise InputError(f"{file} has no rows", hint=_EXPECTED)
    return (LAYOUTS[width][0], table) if width else None


def _row(numbers: list[Decimal], spans: list[Span]) -> tuple[Key, Row]:
    kind, labelled = LAYOUTS[len(numbers)]
    first_value = 3 if kind == "N" else len(numbers) - 2
    for column, (number, span) in enumerate(zip(numbers[:first_value], spans, strict=False)):
        if column in labelled and (not 1 <= number <= LARGEST_RANK or number % 1):
            raise InputError(f"a label is an integer from 1 to {LARGEST_RANK}", span)
        if column not in labelled and number != 1:
            raise InputError("symbols are read only for multiplicity-free rules, where this index is 1", span)
    if kind == "N" and (not 0 <= numbers[3] <= 10**6 or numbers[3] % 1):
        raise InputError("a multiplicity is a whole number, at most a million", spans[3])
    return tuple(int(numbers[column]) for column in labelled), Row(numbers[first_value:], spans[0])


def _rules(tables: dict[str, Table]) -> dict[Key, dict[int, int]]:
    """From their own table, or else from the vertices that the F-symbols have."""
    if "N" in tables:
        rows = {key: row for key, row in tables["N"].items() if row.numbers[0]}
    else:
        rows = {(a, b, e): Row([Decimal(1)], row.span) for (a, b, _, _, e, _), row in tables["F"].items()}
    if not rows:
        raise InputError("every multiplicity in the table is 0")
    rules: dict[Key, dict[int, int]] = defaultdict(dict)
    for (a, b, c), row in rows.items():
        if (b, a, c) not in rows or rows[b, a, c].numbers != row.numbers:
            raise InputError(f"{a} * {b} is not {b} * {a}", row.span, "only commutative rules are supported")
        if a == 1 and (b != c or row.numbers[0] != 1):
            raise InputError("the label 1 is not the unit", row.span)
        if row.numbers[0] > 1 and "F" in tables:
            raise InputError("symbols are read only for multiplicity-free rules", row.span)
        rules[a, b][c] = int(row.numbers[0])
    return dict(rules)


def _admissible(rules: dict[Key, dict[int, int]], tables: dict[str, Table]) -> dict[str, list[Key]]:
    """The keys of the tables that are present. A row that the rules do not allow must be 0."""
    triples = sorted((a, b, c) for (a, b), summands in rules.items() for c in summands)
    keys: dict[str, list[Key]] = {}
    if "F" in tables:
        keys["F"] = sorted(
            (a, b, c, d, e, f)
            for a, b, e in triples
            for first, c, d in triples
            if first == e
            for f in rules.get((b, c), ())
            if d in rules.get((a, f), ())
        )
    if "R" in tables:
        keys["R"] = list(triples)
        for a, b, c in (key for key in triples if key not in tables["R"]):
            raise InputError(f"the table of R-symbols has no row for the labels {a} {b} {c}")
    for letter, allowed in keys.items():
        for key in sorted(tables[letter].keys() - set(allowed)):
            if any(tables[letter][key].numbers):
                raise InputError("the fusion rules do not allow these labels", tables[letter][key].span)
    return keys


def _spell(real: Decimal, imaginary: Decimal) -> str:
    text = "-" * (real < 0) + f"{real.copy_abs():f}"
    return f"{text} {'-' if imaginary < 0 else '+'} {imaginary.copy_abs():f} zeta(4)" if imaginary else text
