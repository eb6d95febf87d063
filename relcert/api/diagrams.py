"""Planar diagrams, and pictures of braids."""

from collections.abc import Sequence
from typing import Any

from relcert.algebra.diagrams import PlanarDiagram, whole_number
from relcert.display.braids import braid_svg
from relcert.display.temperley_lieb import diagram_svg
from relcert.errors import InputError


class Picture(str):
    """SVG text, which a notebook shows as a picture."""

    def _repr_svg_(self) -> str:
        return str(self)


class Diagram(PlanarDiagram):
    """A planar diagram on n strands, with its closed loops. `a * b` stacks a on top of b.

    `Diagram(partners)` joins each point p to partners[p]. The points go round the box: 0 to n - 1 along the
    top from the left, then n to 2n - 1 along the bottom from the right.
    """

    def svg(self) -> str:
        return Picture(diagram_svg(self.partners, self.loops))

    def _repr_svg_(self) -> str:
        return str(self.svg())


def multiply_diagrams(upper: Any, lower: Any) -> tuple[Any, Any]:
    """Many products at once. Each array has a diagram's `partners` in each row; so has the first result.

    The second counts the loops of each product. The rows are taken to be planar diagrams, unchecked.
    """
    from relcert.solvers.temperley_lieb.products import multiply

    return multiply(upper, lower)


def draw_braid(strands: int, word: Sequence[int]) -> str:
    """SVG for a word in which i is sigma_i and -i its inverse. A notebook shows it as a picture."""
    strands = whole_number(strands, "the number of strands", 1)
    crossings = [whole_number(i, f"a crossing on {strands} strands", 1 - strands, strands - 1) for i in word]
    if 0 in crossings:
        raise InputError("0 is not a crossing")
    return Picture(braid_svg(strands, crossings))
