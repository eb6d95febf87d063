"""Turning a proof into the lines of a certificate, keeping only the records that the conclusion needs."""

import json
from operator import itemgetter
from typing import Any

from relcert.algebra.presentations import Json

from .checker import FORMAT
from .records import Derived, Lemma, Premise, Record, Reversed, Theory


def certificate_lines(
    name: str, question: Json, claim: Json, value: Json, conclusion: Record, ruled_out: Record | None = None
) -> list[str]:
    roots = [ruled_out, conclusion] if ruled_out else [conclusion]
    draft = _Numbering(roots)
    # The checker starts over when it meets a citation that it has not verified, so those go first.
    if any(premise.rule == "cite" for premise in draft.premises):
        draft = _Numbering([*draft.premises, *roots])
    assumed = {entry["name"]: entry for premise in draft.premises for entry in premise.assumes}
    header = {
        "relcert": FORMAT,
        "name": name,
        "value": value,
        "claim": claim,
        "assumes": [assumed[key] for key in sorted(assumed)],
        "question": question,
    }
    return [draft.encode(header), *draft.lines, draft.encode(["end", conclusion])]


def _restated(lemma: Derived) -> Lemma | None:
    """The lemma that this one merely repeats, if any."""
    if len(lemma.steps) == 1 and (lemma.steps[0][1].left, lemma.steps[0][1].right) == (
        lemma.left,
        lemma.right,
    ):
        return lemma.steps[0][1]
    return None


class _Numerals(dict[int, str]):
    """The same integers recur, and looking their text up is quicker than making it."""

    def __missing__(self, number: int) -> str:
        self[number] = text = str(number)
        return text


class _Numbering:
    def __init__(self, roots: list[Record]) -> None:
        self.lines: list[str] = []
        self.numbers: dict[Record, int] = {}
        self.numerals = _Numerals()
        self.premises: list[Premise] = []
        self.missing: list[Record] = []
        self.written_letters: dict[Theory, set[int]] = {}  # those that need no further definition
        self.encode = json.JSONEncoder(
            ensure_ascii=False, separators=(",", ":"), check_circular=False, default=self._plain
        ).encode
        for root in roots:
            self.add(root)

    def _plain(self, data: Any) -> Any:
        if isinstance(data, Record):
            return self._number(data)
        return None if self.missing else data.tolist()  # a line with a record missing is thrown away

    def _number(self, record: Record) -> int:
        """The record's number; if it has none yet, it is noted as missing."""
        if record in self.numbers:
            return self.numbers[record]
        sign, wanted = 1, record
        while record not in self.numbers:
            if isinstance(record, Reversed):
                sign, record = -sign, record.reversed
            elif isinstance(record, Derived) and (same := _restated(record)):
                record = same
            else:
                self.missing.append(record)
                return 0
        self.numbers[wanted] = sign * self.numbers[record]
        return self.numbers[wanted]

    def add(self, root: Record) -> None:
        """Numbers the record after all that it refers to. Proofs are deep, so the stack is our own."""
        pending = [root]
        while pending:
            record = pending[-1]
            if record in self.numbers:
                pending.pop()
                continue
            self.missing = []
            line = self._line(record)
            if self.missing:
                pending += reversed(dict.fromkeys(self.missing))
                continue
            self.lines.append(line)
            self.numbers[record] = len(self.lines) + 1
            if isinstance(record, Premise):
                self.premises.append(record)

    def _line(self, record: Record) -> str:
        if isinstance(record, Lemma) and record.theory.definitions:
            self._require_definitions(record)
        if not isinstance(record, Derived):
            return self.encode([record.rule, *record.arguments])
        known, number, steps = self.numbers.get, self._number, record.steps
        theory, lemmas = number(record.theory), [known(lemma) or number(lemma) for _, lemma in steps]
        if self.missing:
            return ""
        text = self.numerals.__getitem__
        left = ",".join(map(text, record.left))
        positions = ",".join(map(text, map(itemgetter(0), steps)))
        return f'["derive",{theory},[{left}],[{positions}],[{",".join(map(text, lemmas))}]]'

    def _require_definitions(self, lemma: Lemma) -> None:
        # A derivation's last letters come from the lemmas that it applies.
        rule, theory = lemma.rule, lemma.theory
        words = (
            lemma.left if rule == "derive" else lemma.right if rule == "define" else lemma.left + lemma.right
        )
        written = self.written_letters.setdefault(theory, set())
        if not written.issuperset(words):
            before = len(self.missing)
            for definition in theory.definitions_in(words):
                if definition is not lemma:
                    self._number(definition)
            if len(self.missing) == before:
                written.update(words)
