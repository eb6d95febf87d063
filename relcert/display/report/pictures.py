"""The words of a claim, drawn as braids or as circuits where the spec shows them to be such."""

from collections.abc import Callable, Iterable
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Word
from relcert.display.braids import braid_svg
from relcert.display.circuits import circuit_svg
from relcert.display.subgroups import spelt
from relcert.grammar.spec import Claim
from relcert.rewriting.braids.artin import recognise

SHOWN_WORDS = 4
LONGEST_DRAWN = 200

Artist = Callable[[Word], str]


def word_drawings(claim: Claim, declared: Iterable[Any]) -> list[tuple[str, str]]:
    subject = claim.subject
    words = [word for chain in subject.get("chains", ()) for word in chain] or [subject.get("word")]
    presentation = subject.get("presentation")
    if presentation is None or words == [None]:
        return []
    models = (thing for thing in declared if isinstance(thing, Model) and thing.presentation == presentation)
    artist = _braid_artist(presentation) or next(filter(None, map(_circuit_artist, models)), None)
    drawn = [word for word in words[:SHOWN_WORDS] if len(word) <= LONGEST_DRAWN]
    return [(spelt(presentation, list(word)), artist(word)) for word in drawn] if artist else []


def _braid_artist(presentation: Presentation) -> Artist | None:
    artin = recognise(presentation)
    if artin is None or artin.others or len(artin.letters) < 2:
        return None
    return lambda word: braid_svg(len(artin.letters) + 1, [artin.crossings[letter] for letter in word])


def _circuit_artist(model: Model) -> Artist | None:
    """A model on qubits, some of whose gates leave a qubit alone. Time runs against the word."""
    count = model.dimension.bit_length() - 1
    if model.dimension != 1 << count or count < 2:
        return None
    touched = [[q for q in range(count) if _acts_on(m, 1 << count - 1 - q)] for m in model.letter_matrices]
    if not any(0 < len(qubits) < count for qubits in touched):
        return None
    wires, spell = [f"q{qubit}" for qubit in range(count)], model.presentation.spell

    def gate(letter: int) -> tuple[list[str], list[int]]:
        qubits = touched[letter] or [0]  # a phase is drawn on the first wire
        return [spell([letter])] * len(qubits), qubits

    return lambda word: circuit_svg(wires, [gate(letter) for letter in reversed(word)])


def _acts_on(matrix: Any, bit: int) -> bool:
    return any(
        (row ^ column) & bit or matrix[row ^ bit, column ^ bit] != entry
        for row, entries in enumerate(matrix.rows)
        for column, entry in entries.items()
    )
