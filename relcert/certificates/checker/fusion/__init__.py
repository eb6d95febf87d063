"""Fusion rings, their F-symbols and braid generators, and the matrices that a model generates."""

from ..proof import Rule, Statement
from . import braids, images, modular, residuals, rings, statements, symbols

RULES: dict[str, Rule] = {
    "fusion_ring": rings.fusion_ring,
    "modular_data": modular.modular_data,
    "f_symbols": symbols.f_symbols,
    "given_symbols_fail": symbols.given_symbols_fail,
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
