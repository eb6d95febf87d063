"""Fusion rings, with whatever twists and symbols the user gave."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ..proof import Proof
from ..shapes import Json, fields, integer, integers, quoted, require, sequence, truth
from ..words.cyclotomic import Field, Number
from .numbers import fraction

LARGEST_RANK = 200

Key = tuple[int, ...]  # labels by position, where 0 is the unit; or vertices by number
Table = dict[Key, Number]


class Given(NamedTuple):
    field: Field
    decimal: bool  # the entries are approximations, of which only `residuals` speaks
    f: Table
    r: Table
    pivots: Table


class Ring:
    """products[a][b] maps each c in a b to its multiplicity. `require_axioms` has yet to be called."""

    def __init__(self, data: Json) -> None:
        keys = "name", "labels", "rules", "twists", "central_charge", "given"
        title, names, rules, twists, charge, given, is_ordered = fields(
            {"ordered": False, **data}, *keys, "ordered"
        )
        self.data, self.name = data, quoted(title)
        self.names, self.shown = sequence(names), [quoted(text) for text in names]
        self.rank = integer(len(self.names), 1, LARGEST_RANK + 1)
        require(len(set(self.names)) == self.rank, "two labels share a name")
        self.labels = range(self.rank)
        self.read_rules(rules, truth(is_ordered))
        self.twists = [None if h is None else fraction(h) for h in sequence(twists, self.rank)]
        self.central_charge = None if charge is None else fraction(charge)
        order, decimal, f, r, pivots = fields({"P": [], **given}, "field", "decimal", "F", "R", "P")
        field = Field(order)
        tables = self.read_table(field, f, 6, 4), self.read_table(field, r, 3, 2)
        self.given = Given(field, truth(decimal), *tables, self.read_table(field, pivots, 1, 0))

    def read_rules(self, rules: Json, is_ordered: bool) -> None:
        """Unless the rules are ordered, each is that of both a b and b a."""
        self.products: list[list[dict[int, int]]] = [[{} for _ in self.labels] for _ in self.labels]
        for *key, count in sequence(rules):
            a, b, c = integers(key, 0, self.rank)
            require(c not in self.products[a][b], "a fusion rule is repeated")
            self.products[a][b][c] = integer(count, 1, 1 << 32)
            if not is_ordered:
                self.products[b][a][c] = count
        counts = [n for row in self.products for summands in row for n in summands.values()]
        self.total, self.multiplicity = sum(counts), max(counts, default=1)
        self.commutative = self.products == [list(column) for column in zip(*self.products, strict=True)]

    def read_table(self, field: Field, rows: Json, labels: int, vertices: int) -> Table:
        """A key is some labels and then, in a ring with multiplicities, which copy each vertex is."""
        table = {}
        for *key, x in sequence(rows):
            copies = integers(key[labels:], 0, self.multiplicity, vertices * (self.multiplicity > 1))
            table[(*integers(key[:labels], 0, self.rank, labels), *copies)] = field.read(x)
        require(len(table) == len(rows), "a symbol is given twice")
        return table

    def require_axioms(self, proof: Proof) -> None:
        products = self.products
        is_unit = all(products[0][a] == {a: 1} == products[a][0] for a in self.labels)
        require(is_unit, "the first label is not a unit")
        duals = [[b for b in self.labels for _ in range(min(2, row[b].get(0, 0)))] for row in products]
        require(all(len(found) == 1 for found in duals), "a label does not have exactly one dual")
        self.dual = dual = [found[0] for found in duals]
        require(all(dual[dual[a]] == a for a in self.labels), "a label is not the dual of its dual")
        # A sum of labels is packed into one integer, in digits too wide to carry.
        width = 2 * self.total.bit_length()
        packed = [[sum(n << width * c for c, n in summands.items()) for summands in row] for row in products]
        for a, b in product(self.labels, repeat=2):
            proof.spend(self.rank * (1 + len(products[a][b])))
            mirrored = {dual[c]: n for c, n in products[a][b].items()}
            require(mirrored == products[dual[b]][dual[a]], "duality does not respect the rules")
            for c in self.labels[a if self.commutative else 0 :]:
                left = sum(n * packed[e][c] for e, n in products[a][b].items())
                right = sum(n * packed[a][f] for f, n in products[b][c].items())
                require(left == right, "the fusion rules are not associative")

    def generators(self, as_algebra: bool) -> list[int]:
        """Labels in whose products every other occurs. As an algebra, every other is a polynomial in them:
        a product with one new summand gives that summand."""
        chosen: list[int] = []
        known = [0]
        for candidate in sorted(self.labels, key=lambda a: sum(map(len, self.products[a]))):
            if candidate not in known:
                chosen.append(candidate)
                for b in known:
                    for a in chosen:
                        new = self.products[a][b].keys() - known
                        known += new if len(new) == 1 or not as_algebra else []
        return chosen

    def triples(self) -> Iterator[Key]:
        """(a, b, c) with c in a b, in lexicographic order."""
        return ((a, b, c) for a, b in product(self.labels, repeat=2) for c in sorted(self.products[a][b]))

    def read_twists(self, data: Json) -> list[Fraction]:
        """Twists in [0, 1) that agree with those given."""
        twists = [fraction(h) for h in sequence(data, self.rank)]
        pairs = zip(twists, self.twists, strict=True)
        require(
            all(h == (h if given is None else given) % 1 for h, given in pairs), "a twist is not as given"
        )
        return twists


def fusion_ring(proof: Proof, data: Json) -> Ring:
    """The rules have a unit and duals, and are associative: each instance is evaluated."""
    ring = Ring(data)
    proof.spend(ring.given.field.order**2 // 8)
    ring.require_axioms(proof)
    return ring
