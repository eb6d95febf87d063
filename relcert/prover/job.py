"""What an engine is given, and what it gives back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Presentation
from relcert.certificates.records import Lemma, Premise, Record, Theory
from relcert.grammar.spec import Claim
from relcert.rewriting.goals import Goals, Pair

from .domain import Tactic

Thing = TypeVar("Thing")


@dataclass(frozen=True)
class Answer:
    value: Json  # exact, as the checker computes it
    conclusion: Record  # of a rule that returns the Fact (the claim's question, value)
    notes: tuple[str, ...] = ()  # remarks for the user, which the checker does not vouch for
    ruled_out: Record | None = None  # where several answers are right: that the claimed one is not


def equal_form(lemma: Lemma, *notes: str) -> Answer:
    """The lemma's right side, as a normal form that is not claimed to be least in any order."""
    return Answer(
        lemma.theory.presentation.spell(lemma.right), Record("equal_form", lemma.theory, lemma), notes
    )


@dataclass(frozen=True)
class Known:
    """An earlier claim's accepted result, or an assumption."""

    claim: Claim
    value: Json
    fact: Premise


@dataclass
class Job:
    """The search for one claim."""

    claim: Claim
    declared: Sequence[Any]  # all that the file declares
    known: Sequence[Known]  # the earlier results that the claim's query `uses`
    tactics: Sequence[Tactic]  # those that take turns when none is named, in order
    workspace: Path | None = None  # a folder for checkpoints, which may not exist yet
    shared: dict[Any, Any] = field(default_factory=dict)  # for this claim's engines to pool their work in
    details: tuple[str, ...] = ()  # shown if the claim stays unknown; an engine keeps them up to date
    theories: dict[Presentation, Theory] = field(default_factory=dict)

    @property
    def subject(self) -> dict[str, Any]:
        return self.claim.subject

    def theory(self, presentation: Presentation) -> Theory:
        if presentation not in self.theories:
            self.theories[presentation] = Theory(presentation)
        return self.theories[presentation]

    def all_declared(self, kind: type[Thing]) -> list[Thing]:
        return [thing for thing in self.declared if isinstance(thing, kind)]

    def models_of(self, presentation: Presentation) -> list[Model]:
        return [model for model in self.all_declared(Model) if model.presentation == presentation]

    def fact(self, query: str, value: Json = True, **subject: Any) -> Record | None:
        """The record of an earlier result, such as fact("sound", model=m)."""
        for known in self.known:
            if (known.claim.query, known.value, known.claim.subject) == (query, value, subject):
                return known.fact
        return None

    def goals(self, presentation: Presentation, pairs: Iterable[Pair]) -> Goals:
        """Whose proofs may use the equations of earlier claims."""
        return Goals(self.theory(presentation), pairs, self.lemmas(presentation))

    def unnamed(self) -> "Job":
        """The job as if no tactic were named, for what the default engines must show on the way."""
        return replace(self, claim=replace(self.claim, tactic=None))

    def lemmas(self, presentation: Presentation) -> list[Lemma]:
        """The equations of earlier claims: each chain's two ends, and its links."""
        theory, lemmas = self.theory(presentation), []
        for known in self.known:
            subject = known.claim.subject
            if (
                known.claim.query == "equal"
                and known.value is True
                and subject["presentation"] == presentation
            ):
                for number, chain in enumerate(subject["chains"]):
                    last = len(chain) - 1
                    for first, second in dict.fromkeys([(0, last), *((k, k + 1) for k in range(last))]):
                        place = (known.fact, number, first, second)
                        lemmas.append(Lemma(theory, chain[first], chain[second], "recall", theory, *place))
        return lemmas


def not_member(job: Job, images: Any) -> Answer:
    """In this action the word takes point 0 out of its orbit under the subgroup."""
    subgroup = job.subject["subgroup"]
    action = job.theory(subgroup.presentation).action(images)
    return Answer(False, Record("not_member", action, *subgroup.naming, job.subject["word"], 0))
