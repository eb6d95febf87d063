"""Certified values as they are reported and drawn. Certificates hold exact data, and some reports add floats.

`relcert check` comes through here, so these modules use only the standard library, and load on demand.
"""

import importlib
from contextlib import suppress
from typing import Any

Json = Any

SHORT_PRESENTATION = 3  # relations; a subgroup with more has them listed below its sentence

# The module whose table VALUES reports each query. Any other query is reported as it is certified.
REPORTED_BY = {
    "convergent": "automatic",
    "presentation": "subgroups",
    "equivalent": "circuits",
    **dict.fromkeys(("topological_order", "logical_operators", "distance", "distance_bound"), "codes"),
    "temperley_lieb": "temperley_lieb",
    "weave": "weaves",
    **dict.fromkeys(("modular_data", "f_symbols", "braid_generators", "image", "residuals"), "fusion"),
}

# The module whose table DRAWINGS draws each query.
DRAWN_BY = {
    "automatic": "automatic",
    "equivalent": "circuits",
    **dict.fromkeys(
        ("topological_order", "code_space", "logical_operators", "distance", "distance_bound"), "lattices"
    ),
    "temperley_lieb": "temperley_lieb",
    "jones": "braids",
    "weave": "weaves",
}

# The module whose tables ANSWERS and EXACT may lay out each query, or give it exactly.
ANSWERED_BY = {
    **dict.fromkeys(("convergent", "presentation", "automatic"), "words"),
    **dict.fromkeys(("image", "howell", "hermite", "kernel", "smith", "jones"), "matrices"),
    **dict.fromkeys(("modular_data", "f_symbols", "braid_generators", "weave"), "anyons"),
    **dict.fromkeys(("topological_order", "logical_operators", "distance", "distance_bound"), "codes"),
    "temperley_lieb": "temperley_lieb",
}


def reported_value(question: Json, value: Json) -> Json:
    """Numbers beyond the range of floats leave the value in its exact form."""
    query = question["query"]
    if query in REPORTED_BY:
        with suppress(ArithmeticError):
            return importlib.import_module(f".{REPORTED_BY[query]}", __name__).VALUES[query](question, value)
    return value


def drawings(question: Json, value: Json) -> list[tuple[str, str]]:
    """Captions and SVG text; none, if the coordinates are beyond the range of floats."""
    query = question["query"]
    if query in DRAWN_BY:
        with suppress(ArithmeticError):
            return list(
                importlib.import_module(f".{DRAWN_BY[query]}", __name__).DRAWINGS[query](question, value)
            )
    return []
