"""Reduction orders: well-orders on words that concatenation preserves."""

from ..shapes import Json, fields, integers, require
from .theory import Theory, Word


class Order:
    """`letters` lists the alphabet from least to greatest. Only a weighted order has weights."""

    def __init__(self, theory: Theory, data: Json) -> None:
        self.kind, letters, weights = fields(data, "kind", "letters", "weights")
        require(self.kind in ("shortlex", "weighted", "recursive"), "unknown kind of order")
        require(
            sorted(integers(letters)) == list(range(theory.letters)), "the order does not rank each letter"
        )
        self.theory, self.data = theory, data
        self.rank = {letter: rank for rank, letter in enumerate(letters)}
        self.weights = integers(weights, 1, length=theory.letters if self.kind == "weighted" else 0)

    def greater(self, left: Word, right: Word) -> bool:
        if self.kind == "recursive":
            return self.recursively_greater(left, right)
        return self.key(left) > self.key(right)

    def key(self, word: Word) -> tuple[int, int, list[int]]:
        """By weight, then by length, then as in a dictionary."""
        weight = sum(self.weights[letter] for letter in word) if self.weights else 0
        return weight, len(word), [self.rank[letter] for letter in word]

    def recursively_greater(self, left: Word, right: Word) -> bool:
        """Here u a > v b if a = b and u > v, a > b and u a > v, or a < b and u >= v b."""
        i, j, wins_a_tie = len(left), len(right), False
        while i and j:
            a, b = self.rank[left[i - 1]], self.rank[right[j - 1]]
            if a != b:
                wins_a_tie = a < b
            i, j = i - (a <= b), j - (b <= a)
        return i > 0 or (j == 0 and wins_a_tie)

    def __str__(self) -> str:
        letters = " < ".join(self.theory.spell([letter]) for letter in self.data["letters"])
        weights = [self.weights[letter] for letter in self.data["letters"] if self.weights]
        return f"the {self.kind} order {letters}" + (f" with weights {weights}" if weights else "")
