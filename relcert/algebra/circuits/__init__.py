"""Quantum circuits as plain data: exact `angles`, the standard `gates`, `circuits`, and `states`."""
