"""The statements about presentations of subgroups and abelian invariants, in words."""

from ..linear.values import abelian_group_in_words
from ..shapes import Json, fields, integers, sequence
from ..words.statements import presentation_or_subgroup, subgroup_in_words
from ..words.theory import Theory
from .presentations import stated_theory


def presentation(question: Json, value: Json) -> list[str]:
    subgroup = fields(question, "query", "subgroup", "generators")[1]
    details = subgroup_in_words(subgroup)
    whole, part = Theory(subgroup["presentation"]), stated_theory(subgroup, value)
    words = zip(part.shown, sequence(value["words"]), strict=True)
    meanings = ", ".join(f"{generator} is {whole.spell(whole.word(word))}" for generator, word in words)
    return [str(part), f"where, in {whole.name}, {meanings or 'there is no generator to name'}", *details]


def abelian_invariants(question: Json, value: Json) -> list[str]:
    title, lines = presentation_or_subgroup(question)
    group = abelian_group_in_words(question, integers(value, 0))
    if question.get("subgroup", question)["presentation"]["kind"] == "monoid":
        title = f"the group with the generators and relations of {title}"
    return [f"the abelianisation of {title} is {group}", *lines]
