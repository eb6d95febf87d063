"""Algebra that nobody has to take on trust: fast engines search, and a small checker replays their proofs."""

import importlib
from typing import TYPE_CHECKING, Any

from .errors import InputError, InputWarning, NotProvedError, RejectedError, RelcertError

if TYPE_CHECKING:
    from .api.building import SpecBuilder
    from .api.checking import check
    from .api.circuits import Equivalence, equiv
    from .api.codes import draw_code
    from .api.converting import convert
    from .api.diagrams import Diagram, draw_braid, multiply_diagrams
    from .api.explaining import explain
    from .api.fusion import BraidGenerators, braid_generators, write_tables
    from .api.optimising import Optimisation, optimise
    from .api.results import Result, Results
    from .api.specs import Spec, load, loads
    from .api.word_problems import WordAcceptor, WordProblem, word_acceptor, word_problem

__all__ = [
    "BraidGenerators",
    "Diagram",
    "Equivalence",
    "InputError",
    "InputWarning",
    "NotProvedError",
    "Optimisation",
    "RejectedError",
    "RelcertError",
    "Result",
    "Results",
    "Spec",
    "SpecBuilder",
    "WordAcceptor",
    "WordProblem",
    "braid_generators",
    "check",
    "convert",
    "draw_braid",
    "draw_code",
    "equiv",
    "explain",
    "load",
    "loads",
    "multiply_diagrams",
    "optimise",
    "word_acceptor",
    "word_problem",
    "write_tables",
]

# Searched in turn for a public name, so that a command loads only what it uses.
_MODULES = (
    "results",
    "checking",
    "specs",
    "explaining",
    "converting",
    "building",
    "circuits",
    "optimising",
    "codes",
    "diagrams",
    "fusion",
    "word_problems",
)


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        found = getattr(importlib.import_module(f".api.{module}", __name__), name, None)
        if found is not None:
            return found
    raise AttributeError(f"module 'relcert' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__


def load_ipython_extension(shell: Any) -> None:
    """For `%load_ext relcert`."""
    importlib.import_module(".cli.notebook", __name__).register(shell)
