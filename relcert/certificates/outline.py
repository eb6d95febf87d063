"""An accepted certificate, laid out for a reader: its derivations, and its other records."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from .checker import Folder, Limits, Verdict, verify
from .checker.files import read_lines
from .checker.table import rule_named
from .checker.words.theory import Theory, Word

Power = tuple[str, int]  # a generator's name and an exponent

_SETTING = ("presentation", "axiom", "derive", "recall", "end")  # shown where they are used, if at all


class Step(NamedTuple):
    """`kept_before old kept_after` becomes `kept_before new kept_after`."""

    kept_before: list[Power]
    old: list[Power]
    new: list[Power]
    kept_after: list[Power]
    reason: str
    lemma: int | None  # the record of the lemma that it applies, if it applies one

    @property
    def result(self) -> list[Power]:
        return merged([*self.kept_before, *self.new, *self.kept_after])


def merged(powers: list[Power]) -> list[Power]:
    runs = groupby(powers, lambda power: (power[0], power[1] > 0))
    return [(name, sum(exponent for _, exponent in run)) for (name, _), run in runs]


def spell(powers: list[Power]) -> str:
    return " ".join(name if exponent == 1 else f"{name}^{exponent}" for name, exponent in powers) or "1"


class Outline:
    """Raises Rejected unless the checker accepts the certificate. Lemmas go by their record numbers."""

    def __init__(self, path: Path, limits: Limits, folder: Folder | None = None) -> None:
        lines = list(read_lines(path, limits))
        folder = folder or Folder(path.parent, limits)
        self.results: list[Any] = []
        self.verdict = verify(lines, partial(_cited, folder), limits, self.results)
        self.records: list[Any] = [None, None, *map(json.loads, lines[1:])]
        self.lemmas = [number for number, record in self.numbered() if record[0] == "derive"]
        theories = (result for result in self.results if isinstance(result, Theory))
        self.theory_of = {number: theory for theory in theories for number in theory.equations}

    def numbered(self) -> Iterator[tuple[int, Any]]:
        return enumerate(self.records[2:], 2)

    def uses(self, number: int) -> list[int]:
        """The lemmas that a lemma applies."""
        cited = dict.fromkeys(map(abs, self.records[number][4]))
        return [other for other in cited if self.records[other][0] == "derive"]

    def main_lemmas(self) -> list[int]:
        """Those that no other lemma applies."""
        applied = {other for number in self.lemmas for other in self.uses(number)}
        return [number for number in self.lemmas if number not in applied]

    def top_down(self, start: list[int]) -> list[int]:
        """These lemmas, then those that they apply, and so on."""
        ordered, seen = list(start), set(start)
        for number in ordered:
            fresh = [other for other in self.uses(number) if other not in seen]
            seen.update(fresh)
            ordered += fresh
        return ordered

    def sides(self, number: int) -> tuple[list[Power], list[Power]]:
        theory = self.theory_of[number]
        left, right = theory.equations[number]
        return _powers(theory, left), _powers(theory, right)

    def equation(self, number: int) -> str:
        return " = ".join(map(spell, self.sides(number)))

    def step_count(self, number: int) -> int:
        return len(self.records[number][3])

    def steps(self, number: int) -> Iterator[Step]:
        theory = self.theory_of[number]
        _, _, start, positions, cited = self.records[number]
        word = list(start)
        for position, signed in zip(positions, cited, strict=True):
            old, new = theory.equations[signed]
            parts = word[:position], old, new, word[position + len(old) :]
            before, replaced, replacement, after = (_powers(theory, part) for part in parts)
            lemma = abs(signed) if self.records[abs(signed)][0] == "derive" else None
            yield Step(before, replaced, replacement, after, self._reason(theory, abs(signed)), lemma)
            word[position : position + len(old)] = new

    def _reason(self, theory: Theory, number: int) -> str:
        rule, *arguments = self.records[number]
        if rule == "derive":
            return f"lemma {number}"
        if rule == "define":
            return f"definition {number}"
        if rule == "recall":
            source = self.records[arguments[1]]
            kind = {"cite": "claim", "assume": "assumption"}.get(source[0])
            return f"{kind} {source[1]}" if kind else f"record {arguments[1]}"
        if rule != "axiom":
            return f"record {number}"
        if arguments[1] >= len(theory.relations):
            return "cancellation"
        name = theory.data["relations"][arguments[1]][0]
        return f"relation {name or arguments[1] + 1}"

    def axioms(self) -> list[str]:
        """The relations that the proof uses, each as steps name it."""
        used = (number for number, record in self.numbered() if record[0] == "axiom")
        named = ((self._reason(self.theory_of[number], number), number) for number in used)
        return [f"{reason}: {self.equation(number)}" for reason, number in named if reason != "cancellation"]

    def other_records(self) -> list[tuple[str, list[int], str]]:
        """Each further rule that the proof uses, with its records and what it shows."""
        by_rule: dict[str, list[int]] = {}
        for number, (rule, *_) in self.numbered():
            if rule not in _SETTING:
                by_rule.setdefault(rule, []).append(number)
        return [(rule, numbers, self._meaning(rule, numbers)) for rule, numbers in by_rule.items()]

    def _meaning(self, rule: str, numbers: list[int]) -> str:
        if rule in ("cite", "assume"):
            names = ", ".join(self.records[number][1] for number in numbers)
            return f"Rests on the {'certificates' if rule == 'cite' else 'assumptions'} {names}."
        return " ".join((rule_named(rule).__doc__ or "").split("\n\n")[0].split())


def _cited(folder: Folder, name: str) -> Verdict:
    if file := folder.locate(name):
        folder.verify_file(file)
    return folder.accepted(name)


def _powers(theory: Theory, word: Word) -> list[Power]:
    """A defined letter is shown as its number after `@`."""

    def power(letter: int) -> Power:
        if letter >= theory.letters:
            return f"@{letter}", 1
        generator, inverted = divmod(letter, 2) if theory.is_group else (letter, 0)
        return theory.generators[generator], -1 if inverted else 1

    return merged(list(map(power, word)))
