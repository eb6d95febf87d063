"""Shortlex automatic structures, after Epstein, Holt and Rees, "The use of Knuth-Bendix methods to solve the
word problem in automatic groups"."""
