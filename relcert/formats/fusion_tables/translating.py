"""From tables to `.rel` text."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from pathlib import Path

from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.errors import InputError

from .folders import Source, Tree
from .rows import Row, Table

MOST_SYMBOLS = 1_000_000


def convert_tables(path: Path) -> str:
    """A declaration and a claim for each ring or category. What is not read leaves a comment."""
    tree = Tree(path)
    unread = ((json.dumps(str(file.relative_to(tree.root))), why) for file, why in tree.unread)
    parts = ["".join(f"# not read: {file}; {why}\n" for file, why in unread)]
    names: set[str] = set()
    for source in tree.sources:
        name = _name(source, tree.root)
        while name in names:
            name += "_"
        names.add(name)
        body = "".join(f"  {line}\n" for line in _entries(source.tables))
        suffix = f"_{name}" * (len(tree.sources) > 1)
        claim = (
            f"prove residuals{suffix}: residuals"
            if "F" in source.tables
            else f"compute modular{suffix}: modular_data"
        )
        parts += [f"fusion {name} {{\n{body}}}\n", f"{claim}({name})\n"]
    return "\n".join(filter(None, parts))


def _name(source: Source, root: Path) -> str:
    """The folder's, after those above it if it is only a number or a category's."""
    parts = (root.resolve() / source.folder.relative_to(root)).parts
    first = len(parts) - 1
    while first > 1 and re.fullmatch("[0-9]+|cat_.*", parts[first]):
        first -= 1
    name = re.sub(r"\W", "_", "_".join(parts[first:]), flags=re.ASCII)
    return name if re.fullmatch(r"[A-Z]\w*", name) else f"Ring_{name}"


def _entries(tables: dict[str, Table]) -> Iterator[str]:
    ring = _ring(tables)
    yield f"labels {', '.join(ring.labels)}"
    for a, b in product(range(1, ring.rank), repeat=2):
        if a <= b or not ring.is_commutative:
            terms = (
                f"{n} * " * (n > 1) + ring.labels[c] for c, n in enumerate(ring.rules[a, b].tolist()) if n
            )
            yield f"rule {a + 1} * {b + 1} = {' + '.join(terms)}"
    for letter in (letter for letter in "FRP" if letter in tables):
        if letter == "R" and not ring.is_commutative:
            raise InputError("rules that are not commutative have no R-symbols", _first(tables["R"]).span)
        keys = ring.f_keys if letter == "F" else ring.r_keys if letter == "R" else ring.pivot_keys
        table = _admissible(tables[letter], keys)
        for key in keys:
            is_needed = letter == "P" or (letter == "R" and ring.rules[key[:3]] == 1)
            if key not in table and is_needed:
                raise InputError(
                    f"the table has no row for {ring.spell_symbol(key)}", _first(tables[letter]).span
                )
            value = _spell(*table[key].numbers) if key in table else "0  # the table has no such row"
            yield f"{ring.spell_symbol(key).replace(' ', '')} = {value}"


def _first(table: Table) -> Row:
    return next(iter(table.values()))


def _ring(tables: dict[str, Table]) -> FusionRing:
    """From the table of rules, or else from the vertices that the F-symbols have."""
    import numpy as np

    if "N" in tables:
        counts = [(key, int(row.numbers[0]), row) for key, row in tables["N"].items() if row.numbers[0]]
    else:
        counts = [((*key[:2], key[4]), 1 + sum(key[6:7]), row) for key, row in tables["F"].items()]
    if not counts:
        raise InputError("every multiplicity in the table is 0", _first(tables["N"]).span)
    rank = 1 + max(max(key) for key, _, _ in counts)
    rules = np.zeros((rank,) * 3, np.int64)
    for (a, b, c), count, row in counts:
        if 0 in (a, b) and (a + b != c or count != 1):
            raise InputError("the label 1 is not the unit", row.span)
        rules[a, b, c] = max(rules[a, b, c], count)
    for a, b in np.argwhere(~rules.any(axis=2)):
        raise InputError(f"no row gives {a + 1} * {b + 1}", counts[0][2].span)
    ring = FusionRing("", tuple(str(a + 1) for a in range(rank)), rules, (None,) * rank)
    try:
        ring.require_axioms()
    except InputError as error:
        raise InputError(error.message, counts[0][2].span, error.hint) from None
    if "F" in tables and ring.tree_count(3) > MOST_SYMBOLS:
        raise InputError(
            f"these rules have more F-symbols than the limit of {MOST_SYMBOLS:,}", counts[0][2].span
        )
    return ring


def _admissible(table: Table, keys: list[Key]) -> Table:
    """By the ring's own keys. A row that the rules do not allow must be 0."""
    width, allowed, found = len(keys[0]), set(keys), {}
    for key, row in table.items():
        if len(key) < width:
            raise InputError(
                "the rules have multiplicities, but this row does not say which copies it is of", row.span
            )
        if key[:width] in allowed and not any(key[width:]):
            found[key[:width]] = row
        elif any(row.numbers):
            raise InputError("the fusion rules do not allow these labels", row.span)
    return found


def _spell(real: Decimal, imaginary: Decimal) -> str:
    text = "-" * (real < 0) + f"{real.copy_abs():f}"
    return f"{text} {'-' if imaginary < 0 else '+'} {imaginary.copy_abs():f} zeta(4)" if imaginary else text
