"""Comparing the values of the word queries with claimed ones."""

import re

from ..claims import Claimable, Found
from ..shapes import Json, integers, quoted, require, sequence
from .theory import Theory

POWER = re.compile(r"([^ ^]+)(?:\^(-?[1-9][0-9]*))?")


def powers(text: Json, theory: Theory) -> list[tuple[str, int]]:
    """The runs of one letter in a word that is written as powers of generators."""
    require(type(text) is str, "expected a word")
    runs: list[tuple[str, int]] = []
    generators = set(theory.generators)
    for factor in text.split(" ") if text != "1" else ():
        matches = POWER.fullmatch(factor)
        generator, exponent = (matches[1], int(matches[2] or 1)) if matches else ("", 0)
        require(generator in generators, "expected powers of generators")
        if runs and runs[-1][0] == generator and runs[-1][1] * exponent > 0:
            exponent += runs.pop()[1]
        runs.append((generator, exponent))
    return runs


def theory_of(question: Json) -> Theory:
    return Theory({**question.get("model", question)["presentation"], "relations": []})


def same_word(found: Found, claimed: Json) -> bool:
    """A normal form is a word: another word for the same element is not it."""
    theory = theory_of(found.question)
    return powers(found.part, theory) == powers(claimed, theory)


def word_in_words(question: Json, text: Json) -> str:
    runs = powers(text, theory_of(question))
    return " ".join(quoted(generator) + (f"^{n}" if n != 1 else "") for generator, n in runs) or "1"


def same_counts(found: Found, claimed: Json) -> bool:
    """A list may stop where the counts do, and may go on with zeros after that, but says no more or less."""
    counts, length = sequence(found.part), max(len(found.part), len(integers(claimed)))
    if any(mine != theirs for mine, theirs in zip(counts, claimed, strict=False)):
        return False
    rest = counts[len(claimed) :] + claimed[len(counts) :]
    has_ended = len(counts) == length or counts[-1] == 0
    require(has_ended and not any(rest), f"expected a count for each length from 0 to {len(counts) - 1}")
    return True


def has_no_order(question: Json) -> bool:
    return question["order"] is None


WORD = Claimable(same_word, word_in_words)
COUNTS = Claimable(same_counts)
