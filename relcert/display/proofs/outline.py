"""An accepted certificate, with what each record established. Its derivations are chains of equal words."""

import json
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from relcert.certificates.checker import Folder, Limits, Verdict, verify
from relcert.certificates.checker.files import read_lines
from relcert.certificates.checker.words.theory import Theory, Word

from ..blocks import Sentence, say
from ..formulas import Formula, row
from ..words import word_of

LONGEST_INLINED = 60  # steps of a lemma that is written out where it is used
SHORT_RELATION = 4  # letters; uses of one in a row are one link, unless the word grows


class Link(NamedTuple):
    """One step as a person takes it. In a group both words are freely reduced, but at a chain's ends."""

    before: Word
    after: Word
    record: int | None  # of the equation that it uses; None for cancelling alone
    times: int = 1


class Outline:
    """Raises Rejected unless the checker accepts the certificate. Lemmas go by their record numbers."""

    def __init__(self, path: Path, limits: Limits, folder: Folder | None = None) -> None:
        lines = list(read_lines(path, limits))
        folder = folder or Folder(path.parent, limits)
        self.results: list[Any] = []
        self.verdict = verify(lines, partial(_cited, folder), limits, self.results)
        self.records: list[Any] = [None, None, *map(json.loads, lines[1:])]
        self.derived = [number for number, record in self.numbered() if record[0] == "derive"]
        theories = (result for result in self.results if isinstance(result, Theory))
        # What to call the lemmas, if not by their record numbers. One that is left out goes unnamed.
        self.labels: dict[int, int] | None = None
        self.theory_of = {number: theory for theory in theories for number in theory.equations}

    def numbered(self) -> Iterator[tuple[int, Any]]:
        return enumerate(self.records[2:], 2)

    def _is_cancellation(self, number: int) -> bool:
        record = self.records[number]
        return bool(record[0] == "axiom" and record[2] >= len(self.theory_of[number].relations))

    @cached_property
    def _inlined(self) -> set[int]:
        """The short lemmas that are used once, or that only restate one equation."""
        uses = Counter(abs(cited) for number in self.derived for cited in self.records[number][4])
        named = {
            abs(n) for _, record in self.numbered() if record[0] in ("system", "equal") for n in record[3]
        }
        steps = {number: 0 for number, _ in self.numbered() if self._is_cancellation(number)}
        for number in self.derived:
            length = sum(steps.get(abs(cited), 1) for cited in self.records[number][4])
            is_needless = length <= 1 or (uses[number] == 1 and length <= LONGEST_INLINED)
            if uses[number] and number not in named and is_needless:
                steps[number] = length
        return set(steps) & set(self.derived)

    @cached_property
    def lemmas(self) -> list[int]:
        return [number for number in self.derived if number not in self._inlined]

    def _steps(self, number: int) -> Iterator[tuple[int, int]]:
        """Positions and signed records, with the inlined lemmas written out."""

        def inner(offset: int, signed: int) -> list[tuple[int, int]]:
            _, _, _, positions, cited = self.records[abs(signed)]
            steps = [(offset + p, n if signed > 0 else -n) for p, n in zip(positions, cited, strict=True)]
            return steps[::-1] if signed > 0 else steps

        pending = inner(0, number)
        while pending:
            position, signed = pending.pop()
            if abs(signed) in self._inlined:
                pending += inner(position, signed)
            else:
                yield position, signed

    def uses(self, number: int) -> list[int]:
        """The lemmas that a lemma applies."""
        cited = dict.fromkeys(abs(signed) for _, signed in self._steps(number))
        return [other for other in cited if self.records[other][0] == "derive"]

    def main_lemmas(self) -> list[int]:
        """Those that no other lemma applies."""
        applied = {abs(cited) for number in self.derived for cited in self.records[number][4]}
        return [number for number in self.derived if number not in applied]

    def top_down(self, start: list[int]) -> list[int]:
        """These lemmas, then those that they apply, and so on."""
        ordered, seen = list(start), set(start)
        for number in ordered:
            fresh = [other for other in self.uses(number) if other not in seen]
            seen.update(fresh)
            ordered += fresh
        return ordered

    def equation(self, number: int, sign: str = "=") -> Formula:
        theory = self.theory_of[number]
        left, right = theory.equations[number]
        return row(word_of(theory, left), sign, word_of(theory, right))

    def links(self, signed: int) -> Iterator[Link]:
        """From the lemma's left side to its right. Cancelling is a link only where nothing else is."""
        theory = self.theory_of[signed]
        start, end = theory.equations[signed]
        word, last = list(start), Link(start, start, None, 0)
        for position, used in self._steps(signed):
            old, new = theory.equations[used]
            word[position : position + len(old)] = new
            if self._is_cancellation(abs(used)):
                continue
            reached = _reduced(theory, word)
            is_simple = theory.is_group and len(old) + len(new) <= SHORT_RELATION
            if last.record == abs(used) and is_simple and len(reached) <= len(last.after) <= len(last.before):
                last = Link(last.before, reached, last.record, last.times + 1)
                continue
            if last.times:
                yield last
            last = Link(last.after, reached, abs(used))
        if last.times or start != end:
            yield last._replace(after=end, times=max(last.times, 1))

    def reason(self, link: Link) -> Sentence:
        again = "" if link.times == 1 else ", twice" if link.times == 2 else f", {link.times} times"
        return Sentence((*self.source(link.record).parts, again))

    def source(self, number: int | None) -> Sentence:
        if number is None or self._is_cancellation(number):
            return say("cancellation")
        rule, *arguments = self.records[number]
        if rule == "derive":
            label = number if self.labels is None else self.labels.get(number)
            return say(f"lemma {label}" if label else "the certificate")
        if rule == "recall" and (
            kind := {"cite": "claim", "assume": "assumption"}.get(self.records[arguments[1]][0])
        ):
            return say("{} {}", kind, self.records[arguments[1]][1])
        if rule == "axiom" and (title := self.theory_of[number].data["relations"][arguments[1]][0]):
            return say("relation {}", title)
        return say("the definition {}" if rule == "define" else "{}", self.equation(number))


def _reduced(theory: Theory, word: Word) -> Word:
    kept: Word = []
    for letter in word:
        if theory.is_group and letter < theory.letters and kept[-1:] == [letter ^ 1]:
            kept.pop()
        else:
            kept.append(letter)
    return kept


def _cited(folder: Folder, name: str) -> Verdict:
    if file := folder.locate(name):
        folder.verify_file(file)
    return folder.accepted(name)
