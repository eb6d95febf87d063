"""Matrices over Z and Z_d."""

from ..domain import Domain

DOMAIN = Domain()
