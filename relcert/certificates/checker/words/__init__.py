"""The word kernel: equations in finitely presented monoids and groups."""

from ..claims import AS_WRITTEN, INTEGER, SIZE, TRUTH, Claims
from ..proof import Rule, Statement
from . import actions, convergence, equations, models, statements, theory, values

RULES: dict[str, Rule] = {
    "presentation": theory.presentation,
    "axiom": theory.axiom,
    "define": theory.define,
    "derive": theory.derive,
    "recall": equations.recall,
    "equal": equations.equal,
    "not_equal": equations.not_equal,
    "unequal": equations.unequal,
    "not_unequal": equations.not_unequal,
    "equal_form": equations.equal_form,
    "not_form": equations.not_form,
    "map": equations.read_map,
    "homomorphism": equations.homomorphism,
    "not_homomorphism": equations.not_homomorphism,
    "action": actions.action,
    "distinct_by_action": actions.distinct_by_action,
    "model": models.model,
    "sound": models.sound,
    "distinct_by_model": models.distinct_by_model,
    "equal_by_model": models.equal_by_model,
    "system": convergence.system,
    "convergent": convergence.convergent,
    "normal_form": convergence.normal_form,
    "distinct_normal_forms": convergence.distinct_normal_forms,
    "growth": convergence.growth,
    "count_normal_forms": convergence.count_normal_forms,
}

STATEMENTS: dict[str, Statement] = {
    "equal": statements.equations,
    "unequal": statements.equations,
    "homomorphism": statements.property_of_map,
    "injective": statements.property_of_map,
    "sound": statements.property_of_model,
    "faithful": statements.property_of_model,
    "convergent": statements.convergent,
    "normal_form": statements.normal_form,
    "growth": statements.growth,
    "order": statements.order,
}

CLAIMS: dict[str, Claims] = {
    **{query: {None: TRUTH} for query in ("equal", "unequal", *statements.PROPERTIES)},
    "convergent": {
        None: AS_WRITTEN._replace(is_choice=values.has_no_order),
        "rules": INTEGER._replace(is_choice=values.has_no_order),
    },
    "normal_form": {None: values.WORD._replace(is_choice=values.has_no_order)},
    "growth": {None: values.COUNTS},
    "order": {None: SIZE},
}
