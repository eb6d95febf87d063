"""Groups of unitary matrices that one- and two-level gates generate."""

from ..claims import TRUTH, Claimable, Claims
from ..proof import Rule, Statement
from ..shapes import Json
from ..words.values import WORD
from . import generation, peaks, synthesis

RULES: dict[str, Rule] = {
    "peak_reduction": peaks.peak_reduction,
    "generates": generation.generates,
    "not_generates": generation.not_generates,
    "circuit": generation.circuit,
    "no_circuit": generation.no_circuit,
    "synthesis": synthesis.synthesis,
}


def synthesis_in_words(question: Json, value: Json) -> list[str]:
    """A question with a `unitary` asks for any word, and one with a `matrix` for the normal word."""
    return (generation.circuit_in_words if "unitary" in question else synthesis.statement)(question, value)


def answer_to(question: Json) -> Claimable:
    return generation.CIRCUIT if "unitary" in question else WORD


STATEMENTS: dict[str, Statement] = {
    "generates": generation.generates_in_words,
    "synthesis": synthesis_in_words,
}

SYNTHESIS = Claimable(
    lambda found, claimed: answer_to(found.question).agrees(found, claimed),
    lambda question, text: answer_to(question).spell(question, text),
)

CLAIMS: dict[str, Claims] = {"generates": {None: TRUTH}, "synthesis": {None: SYNTHESIS}}
