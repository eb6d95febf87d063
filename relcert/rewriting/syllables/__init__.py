"""Rewriting modulo a finite subgroup F.

The conjugates of the other generators under F are the syllables, and a word becomes a product of syllables
followed by one element of F. A model says what is true, and guides the search:

    residues, finite_groups, subgroups, conjugates, paulis, forms, relators, closing, shortest, transversals

The relations say what may be used, and these turn what was found into derivations:

    letters, stabilisers, calculus, problems, spelling

`system` puts the two together, and `founding` makes one.
"""
