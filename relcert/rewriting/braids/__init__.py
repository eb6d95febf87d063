"""The word problem of Artin's braid groups, by Garside's normal form."""
