"""Algebra that nobody has to take on trust: fast engines search, and a small checker replays their proofs."""

from .api.building import SpecBuilder
from .api.checking import check
from .api.converting import convert
from .api.explaining import explain
from .api.results import Result
from .api.specs import Spec, load, loads
from .errors import InputError, RejectedError, RelcertError

__all__ = [
    "InputError",
    "RejectedError",
    "RelcertError",
    "Result",
    "Spec",
    "SpecBuilder",
    "check",
    "convert",
    "explain",
    "load",
    "loads",
]
