"""The log of an enumeration.

Nodes are numbered from 1, which is the subgroup's coset; 0 stands for no node. Every edge and every merge is
a *fact* in the log, cited by its offset, and negated when it is walked backwards. A fact lists those that it
follows from. With inverse letters these form a walk from its source to its target.
"""

# The fields of a fact, which its walk follows. A merge has no letter.
CAUSE, SOURCE, LETTER, TARGET, LENGTH, WALK = range(6)
NO_LETTER = -1
# A cause from 0 up is a relation: the place of the last letter of its rotation, or without inverses its side.
DEFINED, FOLDED, GENERATOR = -1, -2, -3  # the subgroup's generator i is GENERATOR - i
