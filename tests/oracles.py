"""Answers from libsemigroups, which shares nothing with relcert."""

from collections import Counter
from datetime import timedelta

from hypothesis import strategies as st
from libsemigroups_pybind11 import Presentation, ReportGuard, ToddCoxeter, congruence_kind

QUIET = ReportGuard(False)


class FiniteMonoid:
    """Words are lists of letters, numbered as in certificates. The monoid must be finite."""

    def __init__(self, letter_count, relations):
        presentation = Presentation(list(range(letter_count)))
        presentation.contains_empty_word(True)
        presentation.rules = [list(side) for relation in relations for side in relation]
        self.letter_count = letter_count
        self.table = ToddCoxeter(congruence_kind.twosided, presentation)

    @classmethod
    def of_json(cls, data):
        count = len(data["generators"]) * (2 if data["kind"] == "group" else 1)
        cancellations = [([x, x ^ 1], []) for x in range(count) if data["kind"] == "group"]
        return cls(count, [relation[1:] for relation in data["relations"]] + cancellations)

    def is_soon_enumerated(self):
        self.table.run_for(timedelta(milliseconds=50))
        return self.table.finished()

    def size(self):
        return self.table.number_of_classes()

    def equal(self, left, right):
        return self.table.contains(list(left), list(right))

    def least_words(self):
        """The shortlex-least word of each element, by its class."""
        self.table.run()
        words, found = [[]], {self.table.index_of([]): []}
        for word in words:
            for longer in ([*word, letter] for letter in range(self.letter_count)):
                if found.setdefault(self.table.index_of(longer), longer) is longer:
                    words.append(longer)
        return found

    def least(self, word):
        return self.least_words()[self.table.index_of(list(word))]

    def growth(self, longest):
        lengths = Counter(map(len, self.least_words().values()))
        return [lengths[length] for length in range(longest + 1)]


def words(letter_count, longest=6):
    return st.lists(st.integers(0, letter_count - 1), max_size=longest)
