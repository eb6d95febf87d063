"""The word problem of the monoids of planar diagrams."""
