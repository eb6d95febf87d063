"""Showing what could not be derived, as relations that can be pasted into the presentation."""

from collections.abc import Mapping, Sequence

from relcert.algebra.presentations import Presentation
from relcert.budget import Search
from relcert.rewriting.goals import Pair
from relcert.rewriting.syllables.forms import Form
from relcert.rewriting.syllables.system import System

SHOWN_RELATIONS = 10


def syllables_in_words(system: System, form: Form) -> str:
    """Pauli rotations by name, other syllables as words in parentheses."""
    names, spell = system.conjugates.names, system.theory.presentation.spell
    shown = {s: names[s] or f"({spell(system.spelled([s]))})" for s in dict.fromkeys(form.syllables)}
    return " ".join(shown[syllable] for syllable in form.syllables) or "1"


def simplified_relations(
    system: System, unproved: Mapping[Pair, Sequence[Form]], origins: Mapping[Pair, str]
) -> Search[tuple[str, ...]]:
    """A few, from which all that is unproved would follow."""
    sources: dict[Form, Pair] = {}
    for pair, forms in unproved.items():
        for form in forms:
            sources.setdefault(form, pair)
    comments = {}
    for form in (yield from system.independent(sources, SHOWN_RELATIONS)):
        left, right = system.sides(form)
        remarks = [origins[sources[form]]] if sources[form] in origins else []
        if all(system.conjugates.names[syllable] for syllable in left.syllables + right.syllables):
            tail = " up to a Clifford operator" if left.tail != right.tail else ""
            remarks.append(f"{syllables_in_words(system, left)} = {syllables_in_words(system, right)}{tail}")
        comments[system.spelled(left.atoms), system.spelled(right.atoms)] = ": ".join(remarks)
    return relation_lines(system.theory.presentation, comments)


def relation_lines(presentation: Presentation, comments: Mapping[Pair, str]) -> tuple[str, ...]:
    spell = presentation.spell
    lines = [
        f"relation {spell(left)} = {spell(right)}{f'  # {comment}' if comment else ''}"
        for (left, right), comment in comments.items()
    ]
    more = [f"and {len(lines) - SHOWN_RELATIONS} more"] if len(lines) > SHOWN_RELATIONS else []
    heading = f"true in the model, but not derived in {presentation.name}:"
    return (heading, *lines[:SHOWN_RELATIONS], *more) if lines else ()
