"""Commutative fusion rings, with any twists and symbols that are given for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import lcm
from typing import TYPE_CHECKING, Any

from relcert.errors import InputError

from .presentations import Json

if TYPE_CHECKING:  # FLINT and numpy are loaded only for files that declare a ring
    from .cyclotomic import Cyclotomic

LARGEST_RANK = 200

Key = tuple[int, ...]  # labels by position; 0 is the unit


def plain(value: Fraction | None) -> int | str | None:
    """A fraction as certificates write it."""
    if value is None:
        return None
    return value.numerator if value.denominator == 1 else str(value)


@dataclass(frozen=True, eq=False)
class FusionRing:
    name: str
    labels: tuple[str, ...]
    rules: Any  # an integer array: rules[a, b, c] is the multiplicity of c in a b
    twists: tuple[Fraction | None, ...]  # h, where the twist is exp(2 pi i h)
    central_charge: Fraction | None = None
    weights: tuple[Key, ...] = ()  # Dynkin labels, for a quantum group
    f: Mapping[Key, "Cyclotomic"] = field(default_factory=dict)
    r: Mapping[Key, "Cyclotomic"] = field(default_factory=dict)
    decimal: bool = False  # f and r are approximations

    @property
    def rank(self) -> int:
        return len(self.labels)

    @cached_property
    def dual(self) -> list[int]:
        return list(self.rules[:, :, 0].argmax(axis=1).tolist())

    @cached_property
    def products(self) -> list[list[list[int]]]:
        """products[a][b] lists the summands of a b."""
        return [[row.nonzero()[0].tolist() for row in plane] for plane in self.rules]

    @cached_property
    def triples(self) -> list[Key]:
        pairs = product(range(self.rank), repeat=2)
        return [(a, b, c) for a, b in pairs for c in self.products[a][b]]

    @cached_property
    def sextuples(self) -> list[Key]:
        """The admissible keys of F, in lexicographic order."""
        products = self.products
        return sorted(
            (a, b, c, d, e, f)
            for (a, b, e), c in product(self.triples, range(self.rank))
            for d, f in product(products[e][c], products[b][c])
            if d in products[a][f]
        )

    def block(self, a: int, b: int, c: int, d: int) -> tuple[list[int], list[int]]:
        """The labels of the rows and of the columns of an F-matrix."""
        products = self.products
        return [e for e in products[a][b] if d in products[e][c]], [
            f for f in products[b][c] if d in products[a][f]
        ]

    @cached_property
    def multiplicity(self) -> str:
        """A product that holds a label more than once, in words; nothing if there is none."""
        for a, b, c in zip(*(self.rules > 1).nonzero(), strict=True):
            times = self.rules[a, b, c]
            return f"{self.labels[a]} * {self.labels[b]} holds {self.labels[c]} {times} times"
        return ""

    def spell(self, key: Sequence[int]) -> str:
        return ", ".join(self.labels[a] for a in key)

    def spell_sum(self, counts: Sequence[int]) -> str:
        return " + ".join(f"{n} " * (n > 1) + self.labels[c] for c, n in enumerate(map(int, counts)) if n)

    def require_axioms(self) -> None:
        """The unit and commutativity hold by construction."""
        rules, labels = self.rules, self.labels
        for a, count in enumerate(rules[:, :, 0].sum(axis=1)):
            if count != 1:
                found = f"in its products with {self.spell(rules[a, :, 0].nonzero()[0])}"
                raise InputError(
                    f"{labels[a]} has {'more than one dual' if count else 'no dual'}",
                    hint=f"the unit occurs {count} times {found}" if count else "no product holds the unit",
                )
        rules = rules.astype(float)  # exact at these sizes, and far faster to multiply
        for a in range(self.rank):
            left = (rules[a] @ rules.reshape(self.rank, -1)).reshape(rules.shape)
            right = rules @ rules[a]
            for b, c in zip(*(left != right).any(axis=2).nonzero(), strict=True):
                x, y, z = labels[a], labels[b], labels[c]
                raise InputError(
                    f"the rules are not associative: ({x} * {y}) * {z} = {self.spell_sum(left[b, c])}, "
                    f"but {x} * ({y} * {z}) = {self.spell_sum(right[b, c])}"
                )
        dual = self.dual
        for a, b in zip(*(rules != rules[dual][:, dual][:, :, dual]).any(axis=2).nonzero(), strict=True):
            raise InputError(
                f"the dual of {labels[a]} * {labels[b]} is not {labels[dual[a]]} * {labels[dual[b]]}"
            )

    def to_json(self) -> Json:
        return self._json

    @cached_property
    def _json(self) -> Json:
        order = lcm(*(x.order for table in (self.f, self.r) for x in table.values()))
        f, r = ([[*key, t[key].lifted(order).to_json()] for key in sorted(t)] for t in (self.f, self.r))
        return {
            "name": self.name,
            "labels": list(self.labels),
            "rules": [[a, b, c, int(self.rules[a, b, c])] for a, b, c in self.triples if a <= b],
            "twists": [plain(h) for h in self.twists],
            "central_charge": plain(self.central_charge),
            "given": {"field": order, "decimal": self.decimal, "F": f, "R": r},
        }
