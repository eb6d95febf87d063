"""The engine for `temperley_lieb(n)`."""

from relcert.algebra.diagram_modules import ZERO, DiagramModule
from relcert.algebra.diagrams import catalan, half_diagram_count
from relcert.budget import Search
from relcert.certificates.records import Record

from ..job import Answer, Job


def represent(job: Job) -> Search[Answer]:
    strands, through = job.subject["strands"], job.subject["through"]
    module = DiagramModule.build(strands, job.subject["representation"], through)
    yield f"{len(module.basis):,} diagrams listed"
    ideals = module.left_ideals() if through is None else []
    actions = [action.tolist() for action in module.actions]
    if through is not None:
        actions = [[None if image == ZERO else image for image in action] for action in actions]
    value = {
        "dimension": catalan(strands),
        "cells": [[k, half_diagram_count(strands, k)] for k in range(strands % 2, strands + 1, 2)],
        "ideals": [*map(len, ideals)],
        "ideal_members": ideals,
        "size": len(module.basis),
        "basis": module.brackets(),
        "actions": actions,
        "relations_hold": True,
    }
    return Answer(value, Record("temperley_lieb", job.claim.question), _remarks(job))


def _remarks(job: Job) -> tuple[str, ...]:
    strands, through, d = (job.subject[key] for key in ("strands", "through", "d"))
    if through is None or d is None:
        return ()
    from relcert.algebra.cyclotomic import Cyclotomic
    from relcert.algebra.kauffman import is_cell_irreducible

    if is_cell_irreducible(strands, through, Cyclotomic.from_json(d["field"], d["number"])):
        return ()
    return ("at this d the cell module is reducible",)
