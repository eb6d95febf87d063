"""The `knuth_bendix` tactic: what a completed rewriting system answers."""

from collections.abc import Callable
from functools import partial
from typing import Any

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation
from relcert.budget import Found, Search, after, take_turns, until, within
from relcert.certificates.records import Record
from relcert.rewriting.completion.kernels import EVERY_LENGTH
from relcert.rewriting.completion.system import Completion, Finished
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Goals
from relcert.rewriting.normal_words import NormalWords

from ..job import Answer, Job, equal_form
from ..keeping import kept

MAX_RULES = 1_000_000
MEGABYTES = 1_000
MOST_LISTED = 1_000  # rules in the value of `convergent`; `relcert.word_problem` lists any number
# Where any order will do, shortlex has these turns to itself before the recursive orders join in.
SHORTLEX_HEAD_START = 8
# Those orders either end soon or run away.
RECURSIVE_MAX_RULES = 5_000
RECURSIVE_MEGABYTES = 100
RECURSIVE_TURNS = 10
CHECKED_PER_TURN = 60_000  # letters of critical pairs that the checker joins in the time of a turn


def _started(
    job: Job,
    presentation: Presentation,
    order: WordOrder | None = None,
    find_weights: bool = False,
    max_rules: int = MAX_RULES,
    megabytes: int = MEGABYTES,
    max_length: int | None = None,
) -> Completion:
    if find_weights:
        from relcert.rewriting.completion.weighted_orders import orienting_order

        order = orienting_order(presentation)
    return Completion(job.theory(presentation), order or presentation.order, max_rules, megabytes, max_length)


def _keeps_length(presentation: Presentation) -> bool:
    return all(len(left) == len(right) for _, left, right in presentation.axioms)


def _system(job: Job, completion: Completion, length: int = EVERY_LENGTH) -> Search[Record]:
    """Completes, for all words or at least for those up to `length`."""
    presentation = completion.theory.presentation
    if not _keeps_length(presentation):
        length = EVERY_LENGTH
    lemmas = job.lemmas(presentation)
    given = [*completion.theory.axioms(), *lemmas]
    limits = completion.max_rules, completion.megabytes, completion.max_length, completion.starts_gently
    key = "completion", completion.order, length, limits, len(lemmas), *((x.left, x.right) for x in given)

    def complete() -> Search[Finished]:
        completion.advance(length)
        if completion.convergent_up_to < length:  # only now, so that an easy claim's certificate stands alone
            completion.add(lemmas)
        while completion.convergent_up_to < length:
            yield from completion.advancing(length)
        return completion.finished(given)

    completion.adopt((yield from kept(key, complete)), given)
    return completion.record(None if completion.is_convergent else length)


def _normal_words(completion: Completion) -> NormalWords:
    return NormalWords(
        completion.theory.presentation.letter_count, (rule.left for rule in completion.rules())
    )


def convergent(job: Job, **options: Any) -> Search[Answer]:
    completion = _started(job, job.subject["presentation"], **options)
    system = yield from _system(job, completion)
    return described(completion, system, job.subject["order"] is not None)


def described(completion: Completion, system: Record, order_was_asked: bool) -> Answer:
    value = {"rules": completion.rule_count, "order": completion.order.to_json()}
    if completion.rule_count <= MOST_LISTED:
        value["system"] = [[rule.left, rule.right] for rule in completion.rules()]
    return Answer(value, Record("convergent", system, order_was_asked, "system" in value))


def normal_form(job: Job, **options: Any) -> Search[Answer]:
    presentation, word = job.subject["presentation"], job.subject["word"]
    completion = _started(job, presentation, **options)
    others = (t.name for t in job.tactics if "normal_form" in t.answers and t.name != "knuth_bendix")
    job.details = (
        "there may be no finite system in this order; try `by knuth_bendix(order = recursive)`",
        f"some presentations have forms of their own, `by` one of {', '.join(others)}",
    )
    system = yield from _system(job, completion, len(word))
    if job.subject["order"] is None:
        return equal_form(completion.reduction(word))
    return Answer(presentation.spell(completion.reduced(word)), Record("normal_form", system, word))


def growth(job: Job, **options: Any) -> Search[Answer]:
    presentation, length = job.subject["presentation"], job.subject["length"]
    if not options and presentation.order.kind != "shortlex":
        options["order"] = WordOrder.shortlex(presentation.letter_count)
    completion = _started(job, presentation, **options)
    system = yield from _system(job, completion, length)
    return Answer(_normal_words(completion).counts_by_length(length), Record("growth", system, length))


def order(job: Job, **options: Any) -> Search[Answer | None]:
    def count(completion: Completion) -> Search[Answer]:
        # A finite group that is not completed at once is usually enumerated sooner.
        completion.starts_gently = job.claim.tactic is None and completion.theory.presentation.is_group
        system = yield from _system(job, completion)
        if job.claim.tactic is None:  # its check counts as its time, in which a cheaper proof may turn up
            yield from [None] * (completion.overlapped_letters // CHECKED_PER_TURN)
        return Answer(_normal_words(completion).count(), Record("count_normal_forms", system))

    if "presentation" not in job.subject:
        return None
    return (yield from in_any_order(job, job.subject["presentation"], count, options))


def decide(job: Job, goals: Goals, **options: Any) -> Search[None]:
    work = partial(_decide, goals)
    yield from until(lambda: not goals.open(), in_any_order(job, goals.theory.presentation, work, options))


def in_any_order(
    job: Job, presentation: Presentation, work: Callable[[Completion], Search[Found]], options: dict[str, Any]
) -> Search[Found]:
    """Does the work in the user's order, or else in shortlex and two recursive orders by turns."""
    first = work(_started(job, presentation, **options))
    if job.claim.tactic == "knuth_bendix":
        return (yield from first)

    def recursive() -> Search[Found | None]:
        ascending = tuple(range(presentation.letter_count))
        descending = tuple(sorted(ascending, key=lambda x: -(x >> 1 if presentation.is_group else x)))
        for letters in (ascending, descending):
            limits = RECURSIVE_MAX_RULES, RECURSIVE_MEGABYTES
            search = work(Completion(job.theory(presentation), WordOrder("recursive", letters), *limits))
            if found := (yield from within(RECURSIVE_TURNS, search)):
                return found
        return None

    return (yield from take_turns([first, after(SHORTLEX_HEAD_START, recursive())]))


def _decide(goals: Goals, completion: Completion) -> Search[None]:
    """Proves each goal as soon as the rules join it, and refutes it if they never will."""
    presentation, learnt = goals.theory.presentation, 0
    bounded, is_first_turn = _keeps_length(presentation), True
    while pairs := goals.open_in_own_letters():
        length = max(len(word) for pair in pairs for word in pair) if bounded else EVERY_LENGTH
        if is_first_turn:
            completion.advance(length)
        else:
            yield from completion.advancing(length)
        system, is_first_turn = None, False
        if completion.convergent_up_to >= length:
            system = completion.record(None if completion.is_convergent else length)
        for left, right in filter(goals.is_open, pairs):
            if completion.reduced(left) == completion.reduced(right):
                goals.prove(chained(completion.reduction(left), completion.reduction(right).reversed))
            elif system is not None:
                goals.refute((left, right), Record("distinct_normal_forms", system, left, right))
        if system is None:
            completion.add(
                [lemma for lemma in goals.lemmas[learnt:] if goals.in_own_letters((lemma.left, lemma.right))]
            )
            learnt = len(goals.lemmas)
