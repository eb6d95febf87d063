"""The answer to `jones`."""

from relcert.budget import Search
from relcert.solvers.braids import bracket

from ..job import Answer, Job


def jones(job: Job) -> Search[Answer]:
    if "pd" in job.subject:
        return Answer(*(yield from bracket.jones_of_diagram(job.subject["pd"])))
    return Answer(*(yield from bracket.jones(job.subject["strands"], job.subject["word"])))
