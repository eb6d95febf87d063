"""The `cases` tactic: prove the smallest open instance, generalise its derivation, and repeat.

Z3 finds the least indices that no case covers. The ordinary engines decide that instance, first among the
generators on the claim's own indices. Its derivation, read back with terms for the indices, holds wherever
the conditions of the relations that it cites do, and its letters are generators. When nothing is left
uncovered, Z3 supplies multipliers that show each side condition as a sum of known inequalities.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from relcert.algebra.conditions import Point, Term, all_of, complement, is_true, negation, support
from relcert.algebra.families import Family, Schema
from relcert.algebra.presentations import Json
from relcert.budget import Search, limited
from relcert.certificates.records import Lemma, Record
from relcert.errors import InputError, Undecided
from relcert.rewriting.families.generalising import Case, generalised, index_terms
from relcert.rewriting.families.members import Member, assignment
from relcert.rewriting.families.side_conditions import Arithmetic, region
from relcert.rewriting.goals import Goals

from ..job import Answer, Job, Known
from ..portfolio import settle

MAX_CASES = 200
NARROW_TURNS = 60  # for the claim's own indices to suffice, before the whole member is tried


class Counterexample(Exception):
    def __init__(self, point: Point, distinct: Record) -> None:
        self.point = point
        self.distinct = distinct


def prove_for_all(job: Job, max_cases: int = MAX_CASES) -> Search[Answer]:
    family: Family = job.subject["family"]
    equations: Sequence[Schema] = job.subject["equations"]
    earlier = [k for k in job.known if k.value is True and k.claim.subject.get("family") == family]
    lemmas = [schema for known in earlier for schema in known.claim.subject["equations"]]
    for schema in (*family.relations, *equations):
        _require_defined(family, schema)
    splits = [_Split(job, equation, lemmas, max_cases) for equation in equations]
    trees = []
    for position, split in enumerate(splits):
        try:
            trees.append((yield from split.cover([])))
        except Counterexample as found:
            written = [equation.to_json() for equation in equations]
            record = Record("not_for_all", family.to_json(), written, position, found.point, found.distinct)
            return Answer(False, record, (f"it fails when {assignment(family, split.claimed, found.point)}",))
    if not any(split.cases for split in splits):
        raise InputError("no indices meet the conditions of this claim, so it would say nothing")
    return Answer(True, _conclusion(family, earlier, splits, trees))


def _require_defined(family: Family, schema: Schema) -> None:
    """A named word was expanded for all indices, but a member has it only for those of its `let`."""
    needs = [(written, condition) for written, condition in schema.needs if condition != all_of([])]
    if not needs:
        return
    arithmetic = Arithmetic(schema.width)
    for written, condition in needs:
        if not arithmetic.implies(schema.hypothesis, condition):
            point = arithmetic.point(all_of([schema.hypothesis, negation(condition)])) or ()
            message = f"`{written}` is not defined in {family.name} when {assignment(family, schema, point)}"
            raise InputError(message, hint="a `where` clause can rule these indices out")


def _conclusion(family: Family, earlier: list[Known], splits: list["_Split"], trees: list[Json]) -> Record:
    used = {schema for split in splits for case in split.cases for schema, _ in case.relations}
    cited = [known for known in earlier if used.intersection(known.claim.subject["equations"])]
    valid = [*family.relations, *(schema for known in cited for schema in known.claim.subject["equations"])]
    indexed = Record("family", family.to_json(), [known.fact for known in cited])
    covers = []
    for split, tree in zip(splits, trees, strict=True):
        equation, cases = split.claimed.to_json(), []
        for _, generators, uses, lemma in split.cases:
            relations = [[valid.index(schema), terms] for schema, terms in uses]
            cases.append(Record("family_case", indexed, equation, lemma.theory, generators, relations, lemma))
        covers.append(Record("family_cover", indexed, equation, cases, tree))
    return Record("for_all", indexed, covers)


class _Split:
    """Divides the indices of one equation until in each part a case holds or the hypothesis fails."""

    def __init__(self, job: Job, claimed: Schema, lemmas: list[Schema], max_cases: int) -> None:
        self.job = job
        self.family: Family = job.subject["family"]
        self.claimed = claimed
        self.lemmas = lemmas
        self.max_cases = max_cases
        self.arithmetic = Arithmetic(claimed.width)
        self.cases: list[Case] = []

    def cover(self, path: list[Term]) -> Search[Json]:
        """The tree for the indices at which every term of the path is at least 0."""
        yield f"{len(self.cases)} cases"
        hypothesis, case = self.claimed.hypothesis, None
        if (point := self.arithmetic.point(all_of([region(path), hypothesis]))) is not None:
            case = yield from self.case_at(point)
            wanted = all_of([hypothesis, self.cases[case].condition])
        elif (point := self.arithmetic.point(region(path))) is not None:
            wanted = negation(hypothesis)
        else:
            raise Undecided(
                "a condition on the indices holds for reasons of divisibility, which are not supported"
            )
        terms, others = list(dict.fromkeys(support(wanted, point))), []
        for term in terms:
            if self.arithmetic.witness(term, path) is None:
                others.append((term, (yield from self.cover([*path, complement(term)]))))
                path = [*path, term]
        tree: dict[str, Any] = {
            "derived": [self.arithmetic.witness(t, path) for t in terms if t not in path],
            "case": case,
        }
        for term, other in reversed(others):
            tree = {"split": term, "yes": tree, "no": other}
        return tree

    def case_at(self, point: Point) -> Search[int]:
        for number, case in enumerate(self.cases):
            if is_true(case.condition, point):
                return number
        if len(self.cases) == self.max_cases:
            raise Undecided(
                f"{self.max_cases} cases did not cover all indices; raise `by cases(max_cases = N)`"
            )
        self.job.details = (f"open when {assignment(self.family, self.claimed, point)}",)
        parameters = point[: self.claimed.parameter_count]
        narrow = Member(self.family, parameters, index_terms(self.claimed, point))
        found = None
        if not narrow.is_whole and narrow.stranger(self.claimed, point) is None:
            with suppress(Undecided, Counterexample):  # with more indices the words may yet be equal
                found = yield from limited(self.derive(narrow, point), NARROW_TURNS)
        self.cases.append(found or (yield from self.derive(Member(self.family, parameters), point)))
        return len(self.cases) - 1

    def derive(self, member: Member, point: Point) -> Search[Case]:
        job = replace(self.job, declared=(), known=(), shared={}, theories={})
        theory, pair = job.theory(member.presentation), member.sides(self.claimed, point)
        sources = {
            theory.axiom(position): (self.family.relations[origin.schema], origin.point)
            for position, (_, origin) in enumerate(member.relations)
        }
        lemmas = []
        for (_, left, right), origin in member.equations(self.lemmas):
            lemmas.append(Lemma(theory, left, right, "instance"))  # it becomes a relation of the case
            sources[lemmas[-1]] = (self.lemmas[origin.schema], origin.point)
        goals = Goals(theory, [pair], lemmas)
        yield from settle(job, goals)
        if pair in goals.distinct:
            raise Counterexample(point, goals.distinct[pair])
        return generalised(goals.equal[pair], member, sources, self.claimed, point)
