"""Turning a proof into the lines of a certificate, keeping only the records that the conclusion needs."""

import json
from typing import Any

from relcert.algebra.presentations import Json

from .checker import FORMAT
from .records import Derived, Lemma, Premise, Record, Reversed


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


class _Numbering:
    def __init__(self, roots: list[Record]) -> None:
        self.lines: list[str] = []
        self.numbers: dict[Record, int] = {}
        self.premises: list[Premise] = []
        self.missing: list[Record] = []
        self.encode = json.JSONEncoder(
            ensure_ascii=False, separators=(",", ":"), check_circular=False, default=self._plain
        ).encode
        for root in roots:
            self.add(root)

    def _plain(self, data: Any) -> Any:
        return self._number(data) if isinstance(data, Record) else data.tolist()

    def _number(self, record: Record) -> int:
        """The record's number; if it has none yet, it is noted as missing."""
        if record in self.numbers:
            return self.numbers[record]
        sign = 1
        while record not in self.numbers:
            if isinstance(record, Reversed):
                sign, record = -sign, record.reversed
            elif isinstance(record, Derived) and (same := _restated(record)):
                record = same
            else:
                self.missing.append(record)
                return 0
        return sign * self.numbers[record]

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
            # A derivation's last letters come from the lemmas that it applies.
            words = {"derive": record.left, "define": record.right}.get(record.rule) or (
                record.left + record.right
            )
            for definition in record.theory.definitions_in(words):
                if definition is not record:
                    self._number(definition)
        if not isinstance(record, Derived):
            return self.encode([record.rule, *record.arguments])
        theory, steps = self._number(record.theory), record.steps
        lemmas = [self._number(lemma) for _, lemma in steps]
        if self.missing:
            return ""
        return self.encode(["derive", theory, record.left, [position for position, _ in steps], lemmas])
