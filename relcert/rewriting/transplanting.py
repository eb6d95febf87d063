"""Moving a derivation to another presentation on the same generators."""

from collections.abc import Mapping

from relcert.certificates.records import Derived, Lemma, Reversed, Theory


def _unreversed(lemma: Lemma) -> Lemma:
    return lemma.reversed if isinstance(lemma, Reversed) else lemma


def premises_of(lemma: Lemma) -> list[Lemma]:
    """The lemmas that the derivation uses and does not itself derive."""
    found = [_unreversed(lemma)]
    seen = set(found)
    for current in found:
        for _, cited in current.steps if isinstance(current, Derived) else ():
            if (cited := _unreversed(cited)) not in seen:
                seen.add(cited)
                found.append(cited)
    return [premise for premise in found if not isinstance(premise, Derived)]


def transplanted(lemma: Lemma, theory: Theory, axioms: Mapping[Lemma, Lemma]) -> Lemma:
    """The lemma in a fresh theory, where `axioms` replaces each premise but cancellations and definitions."""
    old, moved = lemma.theory, dict(axioms)
    moved.update({definition: theory.define(definition.right) for definition in old.definitions.values()})
    for letter in range(theory.presentation.letter_count) if theory.presentation.is_group else ():
        moved[old.cancellation(letter)] = theory.cancellation(letter)

    def move(source: Lemma) -> Lemma:
        if isinstance(source, Reversed):
            return move(source.reversed).reversed
        if source not in moved and isinstance(source, Derived):
            moved[source] = Derived(
                theory, source.left, source.right, lambda: [(at, move(cited)) for at, cited in source.steps]
            )
        return moved[source]

    return move(lemma)
