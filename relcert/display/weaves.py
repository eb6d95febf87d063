"""Reporting and drawing a weave."""

from fractions import Fraction

from relcert.algebra.presentations import Json
from relcert.certificates.checker.weaves.statements import powers

from .braids import braid_svg


def _reported(question: Json, value: Json) -> Json:
    word, generators = value["word"], value["generators"]
    return {
        "word": word,
        "length": len(word),
        "powers": powers(question, value),
        "distance": float(Fraction(value["bounds"][1])),
        "bounds": value["bounds"],
        "basis": generators["basis"],
        "twists": generators["twists"],
    }


def _drawn(question: Json, value: Json) -> list[tuple[str, str]]:
    kind = "braid" if question["any_braid"] else "weave"
    caption = f"The {kind}, as its word is written. The rightmost crossing acts first."
    return [(caption, braid_svg(3, value["word"]))]


VALUES = {"weave": _reported}
DRAWINGS = {"weave": _drawn}
