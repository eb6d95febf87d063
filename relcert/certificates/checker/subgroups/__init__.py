"""Subgroups and submonoids: embeddings, presentations and abelian quotients."""

from ..claims import CHOICE, Claims
from ..linear.values import ABELIAN_GROUP
from ..proof import Rule, Statement
from . import counting, decoding, embeddings, presentations, stabilisers, statements, weights

RULES: dict[str, Rule] = {
    "reidemeister_schreier": embeddings.reidemeister_schreier,
    "injective_composite": embeddings.injective_composite,
    "not_injective": embeddings.not_injective,
    "faithful_by_embedding": embeddings.faithful_by_embedding,
    "not_faithful": embeddings.not_faithful,
    "injective_by_orders": counting.injective_by_orders,
    "faithful_by_counting": counting.faithful_by_counting,
    "faithful_by_dual": counting.faithful_by_dual,
    "injective_code": decoding.injective_code,
    "injective_by_exponents": decoding.injective_by_exponents,
    "faithful_cyclic": decoding.faithful_cyclic,
    "stabiliser": stabilisers.stabiliser,
    "tietze": stabilisers.tietze,
    "tietze_relator": stabilisers.tietze_relator,
    "subgroup_presentation": presentations.subgroup_presentation,
    "presentation_by_embedding": presentations.presentation_by_embedding,
    "fewer_relations": presentations.fewer_relations,
    "injective_by_tietze": presentations.injective_by_tietze,
    "abelianisation": presentations.abelianisation,
    "stabiliser_abelianisation": presentations.stabiliser_abelianisation,
    "presented_abelianisation": presentations.presented_abelianisation,
    "weights": weights.weights,
    "distinct_by_weights": weights.distinct_by_weights,
    "infinite_by_weights": weights.infinite_by_weights,
    "infinite_subgroup_by_weights": weights.infinite_subgroup_by_weights,
    "infinite_index_by_weights": weights.infinite_index_by_weights,
    "outside_by_weights": weights.outside_by_weights,
}

STATEMENTS: dict[str, Statement] = {
    "presentation": statements.presentation,
    "abelian_invariants": statements.abelian_invariants,
}

CLAIMS: dict[str, Claims] = {"presentation": {None: CHOICE}, "abelian_invariants": {None: ABELIAN_GROUP}}
