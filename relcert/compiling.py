"""Whether the kernels were compiled when relcert was installed."""

from importlib.util import find_spec

NOTICE = (
    "relcert was installed without a C compiler, so its searches are much slower than they could be; "
    "install one, and then relcert again"
)


def is_compiled() -> bool:
    return find_spec("relcert._memoryviews") is not None  # setup.py builds it with the kernels
