"""Arithmetic with planar diagrams."""
