"""Reading the options of `pauli_rotations`."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.vocabulary import Subject

NAME = "pauli_rotations"


def options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    """Whether the model fits the claim depends on the declared maps, so that is left to the engine."""
    chosen: dict[str, Any] = {}
    if arguments.has("model"):
        chosen["model"] = arguments.declared("model", Model)
    if arguments.has("finite"):
        members = arguments.members("finite")
        if len(members) != 1:
            raise arguments.call.error(f"`{NAME}` takes one finite subgroup, not {len(members)}")
        chosen["finite"] = (values.declared(*members[0], Subgroup),)
    if "order" in subject:  # a normal form, which needs no search, and is least in no order
        subject["order"] = None
        return chosen
    return chosen | arguments.limits("max_steps")
