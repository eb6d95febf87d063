"""The Reidemeister-Schreier method: translating words of a group or monoid into those of a part of it.

stabilisers                            Schreier's presentation of a subgroup of finite index
tietze, shortening, simplification     Tietze transformations, and which to make
generators                             carrying that presentation over to chosen generators
presentations, redundant_relations     the presentation that a person is shown
tables, obligations, conjugate_axioms   a map is injective by a table h that reads it backwards
retractions, codes                     or by a homomorphism back, or as a code
elements                               balls in a Cayley graph, for guessing tables and relations
actions, characters, weights           what the abelian quotients of subgroups show
"""
