"""The search that works with syllables: conjugates under the base F of the generators outside it.

A word becomes a product of syllables followed by one element of F. These modules search, in the model:

    conjugates, rotations, forms, relators, search

These turn what was found into derivations:

    pushing, letters, derivations, equations

`system` puts the two together.
"""
