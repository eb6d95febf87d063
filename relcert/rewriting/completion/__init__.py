"""Knuth-Bendix completion, with a derivation of every rule.

An overlap is a word in which two left sides share some letters. Overlaps are taken in order of length and
reduced both ways, and different results make a new rule; in a group, after cancelling what they begin or end
with. In the recursive order a short overlap can give a very long rule, which a later short one makes
needless. So rules with a side of over 8 letters are put off, and that bound rises only when nothing is left.
"""
