"""The answer to `jones`."""

from relcert.budget import Search
from relcert.solvers.braids import bracket

from ..job import Answer, Job


def jones(job: Job) -> Search[Answer]:
    return Answer(*(yield from bracket.jones(job.subject["strands"], job.subject["word"])))
