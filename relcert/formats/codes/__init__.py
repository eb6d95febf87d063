"""Finite codes as other tools store them: check matrices and Pauli strings."""
