"""Reading which representation of a Temperley-Lieb algebra is meant."""

from typing import TYPE_CHECKING

from relcert.algebra.diagrams import catalan, half_diagram_count
from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject

if TYPE_CHECKING:
    from relcert.algebra.cyclotomic import Cyclotomic

MOST_ENTRIES = 10_000_000  # in the matrices of all the generators; TL_13 has fewer
OF_DIAGRAMS = ("ideal", "paper", "regular", "cell")


def exact_number(node: Node, scope: Scope) -> "Cyclotomic":
    from relcert.algebra.cyclotomic import SCALARS, Cyclotomic

    value = values.evaluate(node, scope)
    if isinstance(value, bool) or not isinstance(value, SCALARS):
        raise node.error(f"expected an exact number, found {kind_of(value)}")
    return Cyclotomic.of(value)


def read_strands(arguments: Arguments) -> int:
    return arguments.integer("n", low=1, high=MOST_STRANDS)


def read_representation(
    arguments: Arguments, strands: int, allowed: tuple[str, ...]
) -> tuple[str, int | None]:
    """Its name, and the number of through strands. That number alone means a cell module."""
    named = arguments.choice("representation", allowed, "")
    if not arguments.has("through"):
        if named == "cell":
            raise arguments.call.error(
                "a cell module needs its number of through strands", "add `through = K`"
            )
        return "ideal" if named in ("", "paper") else named, None
    node = arguments.node("through")
    through = values.integer(node, arguments.scope, 0)
    if named in ("ideal", "paper", "regular"):
        raise node.error(f"the {named} representation has diagrams with every number of through strands")
    if through > strands or (strands - through) % 2:
        raise node.error(
            f"a diagram on {strands} strands cannot have {through} through strands", "the others must pair up"
        )
    return named or "cell", through


def require_size(arguments: Arguments, strands: int, through: int | None, limit: int) -> None:
    size = catalan(strands) if through is None else half_diagram_count(strands, through)
    if size > limit:
        raise arguments.call.error(
            f"this representation has {size:,} diagrams; on {strands} strands the limit is {limit:,}",
            "a cell module, `through = K`, is smaller",
        )


def of_algebra(arguments: Arguments) -> Subject:
    strands, d = read_strands(arguments), None
    node = arguments.node("d") if arguments.has("d") else None
    if node is not None and (node.text != "d" or arguments.scope.find("d") is not None):
        number = exact_number(node, arguments.scope)
        d = {"field": number.order, "number": number.to_json()}
    representation, through = read_representation(arguments, strands, OF_DIAGRAMS)
    require_size(arguments, strands, through, MOST_ENTRIES // strands)
    return {"strands": strands, "d": d, "representation": representation, "through": through}
