"""Reading braid words, planar diagram codes, Laurent polynomials in t and the options of `garside`."""

import re
from fractions import Fraction
from typing import Any

from relcert.algebra.links import genus_of, writhe_of
from relcert.algebra.presentations import Json, Presentation
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Deferred, Scope
from relcert.grammar.tree import Node, as_product, called_name
from relcert.grammar.vocabulary import Subject
from relcert.rewriting.braids.artin import recognise

from ..words.syntax import form_options

MOST_STRANDS = 1000
MOST_CROSSINGS = 2000
MOST_PRODUCTS = 1_000_000  # of terms, in one product of polynomials
LARGEST_POWER = 1000  # of anything but t itself

Polynomial = dict[Fraction, int]  # by the exponent of t


def of_link(arguments: Arguments) -> Subject:
    """A diagram; a number of strands and a list of crossings; or a presentation of the braids and a word."""
    first = arguments.node("strands" if arguments.has("strands") or not arguments.has("pd") else "pd")
    given = values.evaluate(first, arguments.scope)
    if isinstance(given, list | str):
        return {"pd": _planar_code(given, first)}
    if isinstance(given, Presentation):
        artin = recognise(given)
        if artin is None:
            raise first.error(f"{given.name} does not have Artin's relations for the braids")
        strands, word = artin.strands, [artin.crossings[letter] for letter in arguments.word("word", given)]
    else:
        strands = values.integer(first, arguments.scope, 1, MOST_STRANDS)
        word = _crossings(arguments.node("word"), arguments.scope, strands)
    if len(word) > MOST_CROSSINGS:
        raise arguments.call.error(f"this braid has {len(word):,} crossings; the limit is {MOST_CROSSINGS:,}")
    return {"strands": strands, "word": word}


def _planar_code(code: Any, node: Node) -> list[list[int]]:
    """A list of crossings, or text with any brackets, such as "PD[X[1,5,2,4], ...]" or "{{1,5,2,4}, ...}"."""
    if isinstance(code, str):
        crossing = r"X?[\[({]([0-9]{1,9}(?:,[0-9]{1,9})*)[\])}]"
        text = re.sub(r"(?<![0-9 ]) +| +(?![0-9 ])", "", code).replace(";", ",")
        if re.fullmatch(rf"(?:PD)?[\[({{](?:{crossing},?)*[\])}}]", text):
            code = [list(map(int, arcs.split(","))) for arcs in re.findall(crossing, text)]
    if not isinstance(code, list):
        raise node.error("this text is not a planar diagram code", "expected [[1,5,2,4], [3,1,4,6], ...]")
    for number, arcs in enumerate(code, 1):
        if not isinstance(arcs, list) or list(map(type, arcs)) != [int] * 4:
            raise node.error(
                f"crossing {number} is not a list of four arcs", "a braid is jones(strands, word)"
            )
    if len(code) > MOST_CROSSINGS:
        raise node.error(f"this diagram has {len(code):,} crossings; the limit is {MOST_CROSSINGS:,}")
    with node.blamed():
        if genus := genus_of(code):
            hint = "the arcs of each crossing go anticlockwise"
            raise node.error(f"this diagram is not planar: it needs a surface of genus {genus}", hint)
        writhe_of(code)
    return code


def _crossings(node: Node, scope: Scope, strands: int) -> list[int]:
    word = values.evaluate(node, scope)
    if not isinstance(word, list) or not all(type(i) is int for i in word):
        raise node.error("a braid is a list of integers", "[1, -2] is sigma_1 times the inverse of sigma_2")
    for i in word:
        if not 0 < abs(i) < strands:
            hint = f"they are 1 to {strands - 1} and their negatives" if strands > 1 else "it has none"
            raise node.error(f"{i} is not a crossing of a braid on {strands} strands", hint)
    return word


def polynomial_value(node: Node, scope: Scope, subject: Subject) -> Json:
    return {str(exponent): c for exponent, c in sorted(_polynomial(node, scope).items()) if c}


def _polynomial(node: Node, scope: Scope) -> Polynomial:
    if called_name(node) == "jones":
        raise node.error("a claim is about one link", "compare each with a polynomial in t, such as t + t^3")
    if called_name(node) == "t":
        node = as_product(node)
    parts = list(node.children)
    if node.kind == "name":
        meaning = scope.find(node.name, node)
        if isinstance(meaning, Deferred):
            named: Polynomial = meaning.read(node, "polynomial", _polynomial)
            return named
        if node.name == "t":
            return {Fraction(1): 1}
        if meaning is None:
            raise node.error(f"`{node.name}` is not declared", "the variable of a Jones polynomial is t")
    if node.kind == "parentheses":
        return _polynomial(parts[0], scope)
    if node.kind == "sum":
        signs = ["+"] * (len(parts) % 2) + [part.text for part in parts[len(parts) % 2 :: 2]]
        total: Polynomial = {}
        for sign, part in zip(signs, parts[1 - len(parts) % 2 :: 2], strict=True):
            for exponent, c in _polynomial(part, scope).items():
                total[exponent] = total.get(exponent, 0) + (c if sign == "+" else -c)
        return total
    if node.kind == "product":
        return _product([_polynomial(part, scope) for part in parts], node)
    if node.kind == "term":
        factors = [_polynomial(parts[0], scope)]
        for sign, part in zip(parts[1::2], parts[2::2], strict=True):
            if sign.text not in ("*", "/"):
                raise sign.error(f"`{sign.text}` does not apply to polynomials")
            if sign.text == "/" and part.kind == "product":
                values.check_divisor(node, sign, part, scope)
            factors.append(_power(_polynomial(part, scope), 1 if sign.text == "*" else -1, part))
        return _product(factors, node)
    if node.kind == "power":
        return _power(_polynomial(parts[0], scope), values.evaluate(parts[1], scope), node)
    return {Fraction(0): values.integer(node, scope)}


def _power(base: Polynomial, exponent: Any, node: Node) -> Polynomial:
    if type(exponent) not in (int, Fraction):
        raise node.error(f"an exponent is a rational number, not {kind_of(exponent)}")
    if list(base.values()) == [1]:
        return {power * exponent: 1 for power in base}
    if type(exponent) is not int or exponent < 0:
        raise node.error("only a power of t can divide, or have a fractional exponent", "t^(1/2) is its root")
    if exponent > LARGEST_POWER:
        raise node.error(f"this exponent is above the limit of {LARGEST_POWER:,}")
    return _product([base] * exponent, node)


def _product(factors: list[Polynomial], node: Node) -> Polynomial:
    total, work = {Fraction(0): 1}, 0
    for factor in factors:
        work += len(total) * sum(1 + c.bit_length() // 8 for c in factor.values())
        if work > MOST_PRODUCTS:
            raise node.error("this polynomial is too large")
        before, total = total, {}
        for first, x in before.items():
            for second, y in factor.items():
                total[first + second] = total.get(first + second, 0) + x * y
    return total


def garside_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    return form_options(arguments, subject) | arguments.limits("max_steps")
