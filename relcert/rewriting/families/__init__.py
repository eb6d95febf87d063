"""Derivations that hold for every member of an indexed family."""
