"""Algebra that nobody has to take on trust: fast engines search, and a small checker replays their proofs."""

from .api.checking import check
from .api.results import Result
from .api.specs import Spec, load, loads
from .errors import InputError, RelcertError

__all__ = ["InputError", "RelcertError", "Result", "Spec", "check", "load", "loads"]
