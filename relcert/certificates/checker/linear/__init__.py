"""Matrices over Z and Z_d."""

from ..claims import AS_WRITTEN, CHOICE, TRUTH, Claims
from ..proof import Rule, Statement
from . import forms, statements, values

RULES: dict[str, Rule] = {
    "linear_echelon": forms.echelon,
    "linear_form": forms.canonical_form,
    "linear_kernel": forms.kernel,
    "linear_in_span": forms.in_span,
    "linear_outside_span": forms.outside_span,
    "linear_smith": forms.smith,
}

STATEMENTS: dict[str, Statement] = {
    "howell": statements.canonical_form,
    "hermite": statements.canonical_form,
    "kernel": statements.kernel,
    "in_span": statements.in_span,
    "smith": statements.smith,
}

ECHELON: Claims = {"rows": values.FORM, "relations": values.SPAN, "transform": CHOICE}

CLAIMS: dict[str, Claims] = {
    "howell": ECHELON,
    "hermite": ECHELON,
    "kernel": {None: AS_WRITTEN, "rows": values.SPAN},
    "in_span": {"member": TRUTH, "coefficients": CHOICE},
    "smith": {"diagonal": values.DIAGONAL, "left": CHOICE, "right": CHOICE},
}
