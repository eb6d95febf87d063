"""Refuting an equation for all indices, in one member of the family."""

from collections.abc import Iterator
from operator import mul

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require
from ..words.theory import Distinct
from .arithmetic import Term, follows
from .schemas import Family, Schema, Symbol

Named = tuple[tuple[str, bool], ...]  # a word as (generator's name, whether inverted)


def value(term: Term, point: list[int]) -> int:
    """Variables beyond the point do not occur in the term."""
    return term[0] + sum(map(mul, term[1:], point))


def admits(schema: Schema, point: list[int]) -> bool:
    return follows(schema.condition, lambda term: value(term, point) >= 0)


def named(word: list[Symbol], point: list[int]) -> Named:
    def full_name(symbol: Symbol) -> str:
        indices = ",".join(str(value(index, point)) for index in symbol.indices)
        return f"{symbol.stem}[{indices}]" if indices else symbol.stem

    return tuple((full_name(symbol), symbol.inverted) for symbol in word)


def instances(proof: Proof, schema: Schema, point: list[int]) -> Iterator[tuple[Named, ...]]:
    """The words of the schema at every admitted point that starts with this one."""
    proof.spend(schema.size)
    proof.store(schema.size // 8)
    if len(point) < schema.width:
        low, high = schema.ranges[len(point) - schema.width]
        for chosen in range(value(low, point), value(high, point) + 1):
            yield from instances(proof, schema, [*point, chosen])
    elif admits(schema, point):
        yield tuple(named(word, point) for word in schema.words)


def not_for_all(
    proof: Proof, data: Json, equations: Json, position: Json, point: Json, distinct: Json
) -> Fact:
    """At an admitted point the two sides are distinct, in a presentation with exactly the member's
    generators and at least its relations."""
    indexed = Family(data)
    schemas = indexed.read_equations(equations)
    claimed = schemas[integer(position, 0, len(schemas))]
    require(admits(claimed, integers(point, length=claimed.width)), "the point breaks the claim's conditions")
    theory, left, right = proof.item(distinct, Distinct)
    require(theory.is_group == indexed.is_group, "a group and a monoid are mixed")

    def spelt(*words: list[int]) -> tuple[Named, ...]:
        stride = 2 if theory.is_group else 1
        return tuple(tuple((theory.generators[x // stride], x % stride == 1) for x in word) for word in words)

    def every(schemas: list[Schema]) -> set[tuple[Named, ...]]:
        parameters = point[: len(indexed.parameters)]
        return {words for schema in schemas for words in instances(proof, schema, parameters)}

    generators = {words[0][0][0] for words in every(indexed.generators)}
    require(generators == set(theory.generators), "the presentation has other generators than the member")
    relations = {spelt(*relation) for relation in theory.relations}
    require(every(indexed.relations) <= relations, "the presentation lacks a relation of the member")
    require(spelt(left, right) == tuple(named(w, point) for w in claimed.words), "other words are distinct")
    return Fact({"query": "equal_for_all", "family": indexed.data, "equations": equations}, False)
