"""Approximating a rotation by a word in two others."""
