"""Rewriting in a group that is glued together from finite subgroups, guided by a matrix model."""
