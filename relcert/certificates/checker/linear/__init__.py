"""Matrices over Z and Z_d."""

from ..proof import Rule, Statement
from . import forms, statements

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
