"""Upper bounds on the orders of large finite groups, by chains of stabilisers with proved relations.

1. Look for actions of the group on up to 600 points. Their permutations give a lower bound on the order.
2. Take the stabiliser of a point, and prove a presentation of it by Reidemeister and Schreier's method.
   Repeat this until a stabiliser has at most a million elements.
3. In that stabiliser try many small subgroups, for one whose relations are easy to prove, and enumerate its
   cosets.
4. The indices multiply to an upper bound. If that is above the lower bound, add the action on the small
   subgroup's cosets; and failing that, try other points and look for more actions.
"""
