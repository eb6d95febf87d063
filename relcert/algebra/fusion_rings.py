"""Fusion rings, with any twists and symbols that are given for them."""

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

# Labels by position, where 0 is the unit. In a ring with multiplicities the key of a symbol goes on to say
# which copy each vertex is, from 0: those of e in a b, d in e c, f in b c and d in a f; or c in a b and b a.
Key = tuple[int, ...]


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
    decimal: bool = False  # the given symbols are approximations
    pivots: Mapping[Key, "Cyclotomic"] = field(default_factory=dict)  # by (a,): d_a F[a,a*,a,a,1,1]
    algebra: tuple[str, int, int] | None = None  # the type, rank and level of a quantum group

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
    def is_commutative(self) -> bool:
        return bool((self.rules == self.rules.swapaxes(0, 1)).all())

    @cached_property
    def has_multiplicities(self) -> bool:
        return bool(self.rules.max() > 1)

    @cached_property
    def generators(self) -> list[int]:
        """Labels with few summands, in whose products every other label occurs."""
        chosen: list[int] = []
        reached = [0]
        for candidate in sorted(range(self.rank), key=lambda a: self.rules[a].sum()):
            if candidate not in reached:
                chosen.append(candidate)
                for b in reached:
                    reached += {c for a in chosen for c in self.products[a][b]} - set(reached)
        return chosen

    def tree_count(self, leaves: int) -> float:
        """The sum of the squared dimensions of all Hom(a b ..., d): F-symbols for 3, and pentagons for 4."""
        import numpy as np

        rules = self.rules.astype(float)
        gram = np.zeros((self.rank,) * 2)
        gram[0, 0] = 1
        for _ in range(leaves):
            gram = (rules.swapaxes(1, 2) @ gram @ rules).sum(axis=0)
        return float(gram.trace())

    def f_matrix(self, a: int, b: int, c: int, d: int) -> list[list[Key]]:
        """The keys of an F-matrix, row by row."""
        n, products = self.rules, self.products
        rows = [(e, *ij) for e in products[a][b] for ij in product(range(n[a, b, e]), range(n[e, c, d]))]
        columns = [(f, *ij) for f in products[b][c] for ij in product(range(n[b, c, f]), range(n[a, f, d]))]
        width = 10 if self.has_multiplicities else 6
        return [[(a, b, c, d, e, f, i, j, k, m)[:width] for f, k, m in columns] for e, i, j in rows]

    def r_matrix(self, a: int, b: int, c: int) -> list[list[Key]]:
        copies, width = range(self.rules[a, b, c]), 5 if self.has_multiplicities else 3
        return [[(a, b, c, i, j)[:width] for j in copies] for i in copies]

    def loop(self, a: int) -> Key:
        """The key of F[a,a*,a,a,1,1]."""
        return self.f_matrix(a, self.dual[a], a, a)[0][0]

    def charges(self, a: int, b: int, c: int) -> list[int]:
        """The summands of a b c."""
        return sorted({d for e in self.products[a][b] for d in self.products[e][c]})

    @cached_property
    def f_keys(self) -> list[Key]:
        """In the order of a certificate's tables."""
        blocks = ((*abc, d) for abc in product(range(self.rank), repeat=3) for d in self.charges(*abc))
        return [key for block in blocks for row in self.f_matrix(*block) for key in row]

    @cached_property
    def r_keys(self) -> list[Key]:
        return [key for triple in self.triples for row in self.r_matrix(*triple) for key in row]

    @cached_property
    def pivot_keys(self) -> list[Key]:
        return [(a,) for a in range(self.rank)]

    def spell_symbol(self, key: Key) -> str:
        """Copies are counted from 1."""
        letter, width = ("F", 6) if len(key) >= 6 else ("R", 3) if len(key) >= 3 else ("P", 1)
        return f"{letter}[{', '.join([self.spell(key[:width]), *(str(i + 1) for i in key[width:])])}]"

    def spell(self, key: Sequence[int]) -> str:
        return ", ".join(self.labels[a] for a in key)

    def spell_sum(self, counts: Sequence[int]) -> str:
        return " + ".join(f"{n} " * (n > 1) + self.labels[c] for c, n in enumerate(map(int, counts)) if n)

    def require_axioms(self) -> None:
        """The unit holds by construction."""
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
        for a, b in zip(
            *(rules != rules[dual][:, dual][:, :, dual].swapaxes(0, 1)).any(axis=2).nonzero(), strict=True
        ):
            raise InputError(
                f"the dual of {labels[a]} * {labels[b]} is not {labels[dual[b]]} * {labels[dual[a]]}"
            )

    def to_json(self) -> Json:
        return self._json

    @cached_property
    def _json(self) -> Json:
        tables = self.f, self.r, self.pivots
        order = lcm(*(x.order for table in tables for x in table.values()))
        f, r, pivots = ([[*key, t[key].lifted(order).to_json()] for key in sorted(t)] for t in tables)
        stated = [(a, b, c) for a, b, c in self.triples if a <= b or not self.is_commutative]
        return {
            "name": self.name,
            "labels": list(self.labels),
            "rules": [[*key, int(self.rules[key])] for key in stated],
            "twists": [plain(h) for h in self.twists],
            "central_charge": plain(self.central_charge),
            "given": {"field": order, "decimal": self.decimal, "F": f, "R": r}
            | ({"P": pivots} if pivots else {}),
        } | ({} if self.is_commutative else {"ordered": True})
