"""Subgroups and submonoids: embeddings, presentations and abelian quotients."""

from ..proof import Rule, Statement
from . import embeddings

RULES: dict[str, Rule] = {
    "reidemeister_schreier": embeddings.reidemeister_schreier,
    "injective_composite": embeddings.injective_composite,
    "not_injective": embeddings.not_injective,
    "faithful_by_embedding": embeddings.faithful_by_embedding,
    "not_faithful": embeddings.not_faithful,
}

STATEMENTS: dict[str, Statement] = {}
