"""Certified values as they are reported. Certificates hold exact data, and some reports add floats.

`relcert check` comes through here, so these modules use only the standard library.
"""

import importlib
import pkgutil
from collections.abc import Callable

from relcert.algebra.presentations import Json

# By query: (question, certified value) -> the value in reports. A query that is absent is reported as it is.
VALUES: dict[str, Callable[[Json, Json], Json]] = {
    query: function
    for module in pkgutil.iter_modules(__path__)
    for query, function in getattr(importlib.import_module(f".{module.name}", __name__), "VALUES", {}).items()
}

# By query: (question, certified value) -> captions and SVG drawings.
DRAWINGS: dict[str, Callable[[Json, Json], list[tuple[str, str]]]] = {
    query: function
    for module in pkgutil.iter_modules(__path__)
    for query, function in getattr(
        importlib.import_module(f".{module.name}", __name__), "DRAWINGS", {}
    ).items()
}


def reported_value(question: Json, value: Json) -> Json:
    return VALUES[question["query"]](question, value) if question["query"] in VALUES else value
