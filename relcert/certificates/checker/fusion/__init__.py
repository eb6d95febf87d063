"""Fusion rings, their F-symbols and braid generators, and the matrices that a model generates."""

from ..claims import AS_WRITTEN, SIZE, TRUTH, Claims
from ..proof import Rule, Statement
from . import (
    braids,
    cases,
    images,
    modular,
    obstructions,
    residuals,
    rings,
    statements,
    symbols,
    unknowns,
    values,
)

RULES: dict[str, Rule] = {
    "fusion_ring": rings.fusion_ring,
    "modular_data": modular.modular_data,
    "f_symbols": symbols.f_symbols,
    "unitary_symbols": symbols.unitary_symbols,
    "given_symbols_fail": symbols.given_symbols_fail,
    "symbol_equations": unknowns.symbol_equations,
    "impossible_case": cases.impossible_case,
    "case_split": cases.case_split,
    "no_solution": cases.no_solution,
    "not_commutative": obstructions.not_commutative,
    "codegree_obstruction": obstructions.codegree_obstruction,
    "vafa_obstruction": obstructions.vafa_obstruction,
    "twists_not_unitary": obstructions.twists_not_unitary,
    "symbol_residuals": residuals.residuals,
    "braid_generators": braids.braid_generators,
    "model_image": images.image,
    "finite_image": images.finite_image,
    "infinite_image": images.infinite_image,
}

STATEMENTS: dict[str, Statement] = {
    "modular_data": statements.modular_data,
    "f_symbols": statements.f_symbols,
    "residuals": statements.residuals,
    "braid_generators": statements.braid_generators,
    "image": statements.image,
    "image_order": statements.image_order,
}

CLAIMS: dict[str, Claims] = {
    "modular_data": values.OF_MODULAR_DATA,
    "f_symbols": values.OF_SYMBOLS,
    "residuals": {None: AS_WRITTEN, "within": TRUTH, "exact": TRUTH._replace(derived=lambda *_: False)},
    "braid_generators": values.OF_GENERATORS,
    "image": {None: values.MATRIX},
    "image_order": {None: SIZE},
}
