"""Reading the arguments of the subgroup queries and tactics."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Subgroup
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject

CHOICES = ("any", "own", "schreier")


def of_subgroup(arguments: Arguments) -> Subject:
    subgroup = arguments.declared("subgroup", Subgroup)
    return {"subgroup": subgroup, "generators": _choice(arguments, subgroup, "any")}


def _choice(arguments: Arguments, subgroup: Subgroup, default: str) -> str:
    choice = arguments.choice("generators", CHOICES, default)
    if choice == "schreier" and not subgroup.presentation.is_group:
        raise arguments.call.error(
            f"{subgroup.presentation.name} is a monoid", "only a group's subgroup has Schreier generators"
        )
    return choice


def no_value(node: Node, scope: Scope, subject: Subject) -> Json:
    raise node.error(
        "a subgroup has many presentations", "use `compute`, or state a map and prove it injective"
    )


def invariants_value(node: Node, scope: Scope, subject: Subject) -> Json:
    return values.integers(node, scope, "the invariant factors above 1, then a 0 for each Z")


def schreier_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    if "generators" in subject:
        subject["generators"] = _choice(arguments, subject["subgroup"], subject["generators"])
    options = _map_options(arguments, subject) if "map" in subject else {}
    return {**options, **arguments.limits("max_cosets")}


def _map_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    mapping, options = subject["map"], dict[str, Any]()
    source, target = mapping.source, mapping.target
    if arguments.has("model"):
        node = arguments.node("model")
        model = options["model"] = values.declared(node, arguments.scope, Model)
        if model.presentation not in (source, target):
            raise node.error(
                f"{model.name} is a model of {model.presentation.name}",
                f"expected one of {source.name} or of {target.name}",
            )
    if arguments.has("cosets"):
        options["cosets"] = arguments.words("cosets", target)
    if arguments.has("finite"):
        options["finite"] = ()
        for node, scope in arguments.members("finite"):
            subgroup = values.declared(node, scope, Subgroup)
            if subgroup.presentation != source:
                raise node.error(
                    f"{subgroup.name} lies in {subgroup.presentation.name}, not in the source {source.name}"
                )
            options["finite"] += (subgroup,)
    return options
