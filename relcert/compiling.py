"""What this install of relcert may lack: compiled kernels, or the libraries of the full install."""

from importlib.util import find_spec

NOTICE = (
    "relcert was installed without a C compiler, so its searches are much slower than they could be; "
    "install one, and then relcert again"
)


LIBRARIES = ("cython", "flint", "mpmath", "numpy", "prompt_toolkit", "sympy", "z3")


def is_compiled() -> bool:
    return find_spec("relcert._memoryviews") is not None  # setup.py builds it with the kernels


def runs_uncompiled() -> bool:
    """Without Cython the kernels do not run at all, and `lacking` has the better advice."""
    return not is_compiled() and find_spec("cython") is not None


def lacking(error: BaseException) -> str | None:
    """What to tell the user, if the error is that of a library which the minimal install leaves out."""
    library = (error.name or "").partition(".")[0] if isinstance(error, ModuleNotFoundError) else None
    if library not in LIBRARIES:
        return None
    return f"this needs {library}, which is not installed; `pip install .` in a clone installs all of relcert"
