"""Reading the arguments of the subgroup queries and tactics."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.vocabulary import Subject


def schreier_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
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
