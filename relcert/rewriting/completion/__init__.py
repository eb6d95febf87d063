"""Knuth-Bendix completion, with a derivation of every rule."""
