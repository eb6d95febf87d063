"""An alphabet's relations as the arrays that the kernels read, and the way back from a cause to a lemma."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from .alphabets import Alphabet, Relator
from .arrays import Array, Relations

# Felsch's strategy alone is slow to reach round long relators, so by default HLT defines half the cosets.
HLT_RARITY = 2

Check = tuple[int, int]


class Layout:
    """Column k of the table is the alphabet's letter k. The `paths` are spelled after the relations."""

    def __init__(self, alphabet: Alphabet, strategy: str | None, paths: Sequence[Word]) -> None:
        self.alphabet = alphabet
        self.column = {letter: column for column, letter in enumerate(alphabet.letters)}
        for letter, alias in alphabet.aliases.items():
            if alias.right[0] in self.column:
                self.column[letter] = self.column[alias.right[0]]
        self.relators = sorted(alphabet.relators, key=lambda relator: len(relator.word))
        self.equations = sorted(alphabet.relations, key=lambda lemma: len(lemma.left) + len(lemma.right))
        self.words = [word * 2 for relator in self.relators for word in (relator.word, relator.inverse)]
        self.words += [side for lemma in self.equations for side in (lemma.left, lemma.right)]
        self.starts = [0, *accumulate(map(len, self.words))]
        if alphabet.invertible:
            sides = [(self.starts[2 * k], len(relator.word)) for k, relator in enumerate(self.relators)]
        else:
            sides = [(self.starts[k], len(word)) for k, word in enumerate(self.words)]
        felsch = strategy == "felsch" if strategy else alphabet.invertible
        children, checks = self._felsch_tree() if felsch else ([], [])
        self.relations = Relations(
            self.columns([alphabet.inverses.letter(x) for x in alphabet.letters if alphabet.invertible]),
            self.columns([letter for word in (*self.words, *paths) for letter in word]),
            _rows([*sides, *(check for some in checks for check in some)], 2),
            _rows(children, len(alphabet.letters)),
            np.array([*accumulate(map(len, checks), initial=len(sides))], np.int32),
            max([0, *map(len, paths), *(length for _, length in sides)]),
            felsch,
            0 if strategy else HLT_RARITY,
        )

    @property
    def identity(self) -> Hashable:
        return tuple(part.tobytes() if isinstance(part, np.ndarray) else part for part in self.relations)

    def columns(self, word: Sequence[int]) -> Array:
        return np.fromiter(map(self.column.__getitem__, word), np.int32, len(word))

    def _felsch_tree(self) -> tuple[list[list[int]], list[list[Check]]]:
        """With inverses a cycle can be scanned from any of its edges, so one level of the tree is enough."""
        width = len(self.alphabet.letters)
        children: list[list[int]] = [[0] * width]
        checks: list[list[Check]] = [[]]

        def child(state: int, letter: int) -> int:
            column = self.column[letter]
            if not children[state][column]:
                children[state][column] = len(children)
                children.append([0] * width)
                checks.append([])
            return children[state][column]

        for k, word in enumerate(self.words):
            if not self.alphabet.invertible:
                for end in range(1, len(word) + 1):
                    state = 0
                    for letter in reversed(word[:end]):
                        state = child(state, letter)
                    checks[state].append((k // 2, 0))
            elif k % 2 == 0 or not self.relators[k // 2].is_symmetric:
                for shift in range(self.relators[k // 2].period):
                    checks[child(0, word[shift])].append((self.starts[k] + shift, len(word) // 2))
        return children, checks

    def relator(self, cause: int) -> Relator:
        return self.relators[(bisect_right(self.starts, cause) - 1) // 2]

    def lemma(self, cause: int) -> Lemma:
        """The relation that was scanned, turned so that the edge deduced is the last of its left side."""
        if not self.alphabet.invertible:
            return self.equations[cause // 2].reversed if cause % 2 else self.equations[cause // 2]
        k = bisect_right(self.starts, cause) - 1
        length = len(self.words[k]) // 2
        shift = (cause + 1 - self.starts[k]) % length
        rotated: Word = self.words[k][shift : shift + length]
        return self.relators[k // 2].rotation(rotated)


def _rows(rows: Sequence[Any], width: int) -> Array:
    return np.array(rows, np.int32).reshape(len(rows), width)
