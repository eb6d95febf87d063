"""Algebra that nobody has to take on trust: fast engines search, and a small checker replays their proofs."""

from .api.building import SpecBuilder
from .api.checking import check
from .api.circuits import Equivalence, equiv
from .api.codes import draw_code
from .api.converting import convert
from .api.diagrams import Diagram, draw_braid, multiply_diagrams
from .api.explaining import explain
from .api.results import Result
from .api.specs import Spec, load, loads
from .errors import InputError, RejectedError, RelcertError

__all__ = [
    "Diagram",
    "Equivalence",
    "InputError",
    "RejectedError",
    "RelcertError",
    "Result",
    "Spec",
    "SpecBuilder",
    "check",
    "convert",
    "draw_braid",
    "draw_code",
    "equiv",
    "explain",
    "load",
    "loads",
    "multiply_diagrams",
]
