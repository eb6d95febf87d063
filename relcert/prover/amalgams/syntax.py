"""Reading the arguments of the queries and tactics about finite subgroups."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject
from relcert.grammar.words import read_word

from ..words.syntax import form_options, presentation_in


def subgroup_in(node: Node, scope: Scope, presentation: Presentation) -> Subgroup:
    subgroup = values.declared(node, scope, Subgroup)
    if subgroup.presentation != presentation:
        raise node.error(f"{subgroup.name} lies in {subgroup.presentation.name}, not in {presentation.name}")
    return subgroup


def of_subgroups(arguments: Arguments) -> Subject:
    """amalgam(A, B, ...). The presentation may come first, and the subgroups may be in braces."""
    members = arguments.members("subgroups")
    while arguments.has("subgroups"):
        members += arguments.members("subgroups")
    first: Any = values.declared(*members[0], Presentation, Subgroup) if members else None
    presentation = first.presentation if isinstance(first, Subgroup) else first
    subgroups = tuple(subgroup_in(*member, presentation) for member in members[first is presentation :])
    if not subgroups:
        raise arguments.call.error("`amalgam` needs the subgroups that are glued", "write amalgam(A, B, C)")
    return {"presentation": presentation, "subgroups": subgroups}


def _factors(arguments: Arguments, presentation: Presentation) -> tuple[Subgroup | tuple[Word, ...], ...]:
    """Each further argument is a subgroup or a set of words."""
    factors: list[Subgroup | tuple[Word, ...]] = []
    while not factors or arguments.has("factor"):
        node = arguments.node("factor")
        if node.kind not in ("set", "list"):
            factors.append(subgroup_in(node, arguments.scope, presentation))
        elif words := tuple(
            read_word(*member, presentation) for member in values.members(node, arguments.scope)
        ):
            factors.append(words)
        else:
            raise node.error("a factor needs at least one element", "the identity is written 1")
    return tuple(factors)


def of_factors(arguments: Arguments) -> Subject:
    subgroup = arguments.declared("subgroup", Subgroup)
    return {"subgroup": subgroup, "factors": _factors(arguments, subgroup.presentation)}


def factor_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    return {"factors": _factors(arguments, subject["presentation"])} | form_options(arguments, subject)


def options(arguments: Arguments, subject: Subject, only_one: bool = False) -> dict[str, Any]:
    """The engine checks that the model fits, and that the subgroups lie at the right end of a map."""
    chosen: dict[str, Any] = {"model": arguments.declared("model", Model)} if arguments.has("model") else {}
    if arguments.has("finite"):
        members = arguments.members("finite")
        if only_one and len(members) != 1:
            raise arguments.call.error(f"`pauli_rotations` takes one finite subgroup, not {len(members)}")
        chosen["finite"] = tuple(values.declared(*member, Subgroup) for member in members)
        for member in members if "map" not in subject else ():
            subgroup_in(*member, presentation_in(subject))
    return chosen | form_options(arguments, subject)


def rotation_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    chosen = options(arguments, subject, only_one=True)
    return chosen if "order" in subject else chosen | arguments.limits("max_steps")
