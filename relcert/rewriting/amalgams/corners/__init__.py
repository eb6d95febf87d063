"""The search that works with corners: two neighbouring edges of a path, and what lies between them.

frames     the cosets of the base that a path passes through
rules      what a corner may be replaced by
gluing     edges and rules, from finite subgroups and short relators
reduction  lowering a path, contracting a closed one, and the almost-normal form
system     the way in
"""
