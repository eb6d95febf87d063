"""Honest certificates about fusion rings, to be altered."""

from copy import deepcopy
from functools import cache

from harness import assert_rejected, certificate, header

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.certificates.checker import Limits
from relcert.certificates.checker.fusion.rings import Ring
from relcert.certificates.checker.fusion.trees import Trees
from relcert.certificates.checker.proof import Proof

FIBONACCI, SU2_3, Z3 = "quantum_group(G2, 1)", "quantum_group(A1, 3)", "quantum_group(A2, 1)"
RULES = "fusion X {{ labels 1, t; rule t * t = 1 + t; let phi = (1 + sqrt(5)) / 2; {} }}\n"
GOLDEN = "F[t,t,t,1] = 1; F[t,t,t,t] = [[1/phi, 1], [1/phi, -1/phi]]"
_honest = cache(certificate)


def honest(text):
    return deepcopy(_honest(text))


class Forgery:
    """A certificate of a ring and a value, to be altered. The header follows every change."""

    def __init__(self, query, ring=FIBONACCI, declaration=""):
        self.records = honest(f"{declaration}compute c: {query}({ring})")
        self.ring = self.records[0]["question"]["fusion"] = self.records[1][1]
        self.value = self.records[0]["value"] = self.records[-2][2]
        self.trees = Trees(Proof(None, Limits()), Ring(self.ring))
        self.f_keys = list(map(self.trees.written, self.trees.f_keys))
        self.r_keys = list(map(self.trees.written, self.trees.r_keys()))

    def table(self, name):
        positions = self.value[name] if name in self.value else self.value["braiding"][name]
        return positions, {"F": self.f_keys, "d": range(len(positions))}.get(name[0], self.r_keys)

    def multiply(self, name, key, factor):
        positions, keys = self.table(name)
        order, numbers = self.value["field"], self.value["numbers"]
        old = Cyclotomic.from_json(order, numbers[positions[keys.index(key)]])
        positions[keys.index(key)] = len(numbers)
        numbers.append((old * factor).lifted(order).to_json())
        return self

    def scale(self, name, key, factor):
        """A symbol and its inverse together."""
        return self.multiply(name, key, factor).multiply(f"{name}_inverse", key, 1 / Cyclotomic.of(factor))

    def rejected(self, reason):
        assert_rejected(self.records, reason)


def ring_alone(rules, rank, **changes):
    units = [[0, a, a, 1] for a in range(rank)]
    ring = {**Forgery("f_symbols").ring, "labels": list("1abcd"[:rank]), "rules": units + rules}
    return [
        header({"query": "modular_data"}, None),
        ["fusion_ring", {**ring, "twists": [None] * rank, **changes}],
        ["end", 2],
    ]
