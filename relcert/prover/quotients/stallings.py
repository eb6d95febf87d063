"""The `stallings` tactic: index and membership in a free group."""

from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Unsuited

from ..job import Answer, Job, not_member


def _in_free_group(job: Job) -> Subgroup:
    subgroup: Subgroup = job.subject["subgroup"]
    if not subgroup.presentation.is_group or subgroup.presentation.relations:
        raise Unsuited(
            f"`stallings` needs a group with no relations, which {subgroup.presentation.name} is not"
        )
    return subgroup


def index(job: Job) -> Search[Answer]:
    subgroup = _in_free_group(job)
    from relcert.rewriting.quotients.stallings import missing_edge

    found = missing_edge(subgroup.generators, subgroup.presentation.letter_count)
    if found is None:  # with no relations, an enumeration only folds
        from ..cosets.orders import index as by_cosets

        return (yield from by_cosets(job))
    images, table, loop = found
    weights = Record("weights", job.theory(subgroup.presentation).action(images), 0, table)
    return Answer(
        "infinite", Record("infinite_index_by_weights", weights, subgroup.to_json(), [(0, 0)], loop)
    )


def member(job: Job) -> Search[Answer]:
    subgroup = _in_free_group(job)
    from relcert.rewriting.quotients.stallings import separating_action

    word = job.subject["word"]
    images = separating_action(subgroup.generators, word, subgroup.presentation.letter_count)
    if images is None:
        from ..cosets.membership import member as by_cosets

        return (yield from by_cosets(job))
    return not_member(job, images)
