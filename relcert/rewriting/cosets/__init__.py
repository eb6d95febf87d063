"""Coset enumeration that logs its reasons, and the subgroup chains built on it."""
