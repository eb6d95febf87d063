"""Reading the arguments of the queries and tactics about finite subgroups."""

from typing import Any

from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject
from relcert.grammar.words import read_word

from ..job import Job
from ..words.syntax import model_options, presentation_in


def declared_subgroups(job: Job, presentation: Presentation) -> list[Subgroup]:
    return [subgroup for subgroup in job.all_declared(Subgroup) if subgroup.presentation == presentation]


def _subgroup_of(node: Node, scope: Scope, presentation: Presentation) -> Subgroup:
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
    subgroups = tuple(_subgroup_of(*member, presentation) for member in members[first is presentation :])
    if not subgroups:
        raise arguments.call.error("`amalgam` needs the subgroups that are glued", "write amalgam(A, B, C)")
    return {"presentation": presentation, "subgroups": subgroups}


def _factors(arguments: Arguments, presentation: Presentation) -> tuple[Subgroup | tuple[Word, ...], ...]:
    """Each further argument is a subgroup or a set of words."""
    factors: list[Subgroup | tuple[Word, ...]] = []
    while not factors or arguments.has("factor"):
        node = arguments.node("factor")
        if node.kind not in ("set", "list"):
            factors.append(_subgroup_of(node, arguments.scope, presentation))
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
    subject["order"] = None
    return {"factors": _factors(arguments, subject["presentation"])}


def options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    chosen, presentation = model_options(arguments, subject), presentation_in(subject)
    if arguments.has("finite"):
        chosen["finite"] = tuple(
            _subgroup_of(*member, presentation) for member in arguments.members("finite")
        )
    return chosen


def form_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    if "order" in subject:
        subject["order"] = None
    return options(arguments, subject)
