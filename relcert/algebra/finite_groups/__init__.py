"""Permutation groups and finite matrix groups. Nothing here proves anything: it tells engines what is true.

    orbits             the orbit of some points, with the action on it and a Schreier tree
    actions            a presentation's letters as maps of a few points
    stabiliser_chains  order, membership, and a member as a word in the generators
    strong_generators  the few that the checker wants for a group of matrices
    rows               exact matrices as maps of the orbit of the unit rows
    residues           a model modulo a prime, whose matrices are small arrays
    matrix_groups      finite groups of those arrays, and their cosets
    short_words        the shortest word for a matrix or a coset
    factorisations     products with one element from each of several factors

The first two load neither numpy nor FLINT.
"""
