"""Moving a proof to another presentation on the same generators."""

from collections.abc import Iterator, Mapping
from typing import Any

from relcert.certificates.records import Derived, Lemma, Record, Reversed, Theory


def _cited(data: Any) -> Iterator[Record]:
    if isinstance(data, Record):
        yield data.reversed if isinstance(data, Reversed) else data
    elif isinstance(data, list | tuple):
        for entry in data:
            yield from _cited(entry)


def records_of(lemma: Lemma) -> list[Record]:
    """All that the lemma's proof holds, each after those that it cites."""
    ordered: list[Record] = []
    seen: set[Record] = set()
    pending: list[tuple[Record | None, Iterator[Record]]] = [(None, _cited(lemma))]
    while pending:
        record, cited = pending[-1]
        following = next((other for other in cited if other not in seen), None)
        if following is not None:
            seen.add(following)
            parts = following.steps if isinstance(following, Derived) else following.arguments
            pending.append((following, _cited(parts)))
        elif pending.pop() and record is not None:
            ordered.append(record)
    return ordered


def transplanted(lemma: Lemma, theory: Theory, axioms: Mapping[Lemma, Lemma]) -> Lemma:
    """The lemma in a fresh theory, with `axioms` in place of the relations that it uses."""
    old = lemma.theory
    moved: dict[Record, Any] = {old: theory}
    moved.update(axioms.items())
    moved.update({definition: theory.define(definition.right) for definition in old.definitions.values()})
    for letter in range(theory.presentation.letter_count) if theory.presentation.is_group else ():
        moved[old.cancellation(letter)] = theory.cancellation(letter)

    def move(data: Any) -> Any:
        if isinstance(data, Record):
            return moved[data.reversed].reversed if isinstance(data, Reversed) else moved[data]
        return [*map(move, data)] if isinstance(data, list | tuple) else data

    for record in records_of(lemma):
        if record in moved:
            continue
        if isinstance(record, Derived):
            moved[record] = Derived(move(record.theory), record.left, record.right, move(record.steps))
        elif isinstance(record, Lemma):
            moved[record] = Lemma(
                move(record.theory), record.left, record.right, record.rule, *move(record.arguments)
            )
        else:
            moved[record] = Record(record.rule, *move(record.arguments))
    result: Lemma = move(lemma)
    return result
