"""Commutative fusion rings, with whatever twists and symbols the user gave."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ..proof import Proof
from ..shapes import Json, fields, integer, integers, label, require, sequence, truth
from ..words.cyclotomic import Field, Number
from .numbers import fraction

LARGEST_RANK = 200

Key = tuple[int, ...]  # labels, by position; 0 is the unit
Table = dict[Key, Number]


class Given(NamedTuple):
    field: Field
    decimal: bool  # the entries are approximations, of which only `residuals` speaks
    f: Table
    r: Table


class Ring:
    """products[a][b] maps each c in a b to its multiplicity. `require_axioms` has yet to be called."""

    def __init__(self, data: Json) -> None:
        title, names, rules, twists, charge, given = fields(
            data, "name", "labels", "rules", "twists", "central_charge", "given"
        )
        self.data, self.name = data, label(title)
        self.names = [label(text) for text in sequence(names)]
        self.rank = integer(len(self.names), 1, LARGEST_RANK + 1)
        require(len(set(self.names)) == self.rank, "two labels share a name")
        self.labels = range(self.rank)
        self.products: list[list[dict[int, int]]] = [[{} for _ in self.labels] for _ in self.labels]
        for *key, count in sequence(rules):
            a, b, c = integers(key, 0, self.rank)
            require(c not in self.products[a][b], "a fusion rule is repeated")
            self.products[a][b][c] = self.products[b][a][c] = integer(count, 1, 1 << 32)
        self.twists = [None if h is None else fraction(h) for h in sequence(twists, self.rank)]
        self.central_charge = None if charge is None else fraction(charge)
        order, decimal, f, r = fields(given, "field", "decimal", "F", "R")
        field = Field(order)
        self.given = Given(field, truth(decimal), self.read_table(field, f, 6), self.read_table(field, r, 3))

    def read_table(self, field: Field, rows: Json, width: int) -> Table:
        table = {tuple(integers(key, 0, self.rank, width)): field.read(x) for *key, x in sequence(rows)}
        require(len(table) == len(rows), "a symbol is given twice")
        return table

    def require_axioms(self, proof: Proof) -> None:
        products = self.products
        require(all(products[0][a] == {a: 1} for a in self.labels), "the first label is not a unit")
        duals = [[b for b in self.labels for _ in range(min(2, row[b].get(0, 0)))] for row in products]
        require(all(len(found) == 1 for found in duals), "a label does not have exactly one dual")
        self.dual = [found[0] for found in duals]
        # A sum of labels is packed into one integer, in digits too wide to carry.
        self.total = sum(n for row in products for summands in row for n in summands.values())
        width = 2 * self.total.bit_length()
        packed = [[sum(n << width * c for c, n in summands.items()) for summands in row] for row in products]
        for a, b in product(self.labels, repeat=2):
            proof.spend(self.rank * (1 + len(products[a][b])))
            mirrored = {self.dual[c]: n for c, n in products[a][b].items()}
            require(mirrored == products[self.dual[a]][self.dual[b]], "duality does not respect the rules")
            for c in range(a, self.rank):
                left = sum(n * packed[e][c] for e, n in products[a][b].items())
                right = sum(n * packed[a][f] for f, n in products[b][c].items())
                require(left == right, "the fusion rules are not associative")

    def generators(self) -> list[int]:
        """Labels in which every other is a polynomial: a product with one new summand gives that summand."""
        chosen: list[int] = []
        known = [0]
        for candidate in sorted(self.labels, key=lambda a: sum(map(len, self.products[a]))):
            if candidate not in known:
                chosen.append(candidate)
                for b in known:
                    for a in chosen:
                        new = self.products[a][b].keys() - known
                        known += new if len(new) == 1 else []
        return chosen

    def triples(self) -> Iterator[Key]:
        """(a, b, c) with c in a b, in lexicographic order."""
        return ((a, b, c) for a, b in product(self.labels, repeat=2) for c in sorted(self.products[a][b]))

    def sextuples(self, proof: Proof) -> list[Key]:
        """(a, b, c, d, e, f) with e in a b, d in e c, f in b c and d in a f, in lexicographic order."""
        products, found = self.products, []
        require(all(products[a][b][c] == 1 for a, b, c in self.triples()), "the rules have multiplicities")
        for (a, b, e), c in product(self.triples(), self.labels):
            pairs = list(product(products[e][c], products[b][c]))
            proof.store(len(pairs))
            found += [(a, b, c, d, e, f) for d, f in pairs if d in products[a][f]]
        return sorted(found)

    def read_twists(self, data: Json) -> list[Fraction]:
        """Twists in [0, 1) that agree with those given."""
        twists = [fraction(h) for h in sequence(data, self.rank)]
        pairs = zip(twists, self.twists, strict=True)
        require(
            all(h == (h if given is None else given) % 1 for h, given in pairs), "a twist is not as given"
        )
        return twists

    def spell(self, key: Key) -> str:
        return ", ".join(self.names[a] for a in key)


def fusion_ring(proof: Proof, data: Json) -> Ring:
    """The rules have a unit and duals, and are associative: each instance is evaluated."""
    ring = Ring(data)
    proof.spend(ring.given.field.order**2 // 8)
    ring.require_axioms(proof)
    return ring
