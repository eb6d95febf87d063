"""Comparing and optimising quantum circuits, as products of Pauli rotations.

`deciding` and `optimising` are the two ways in. `forms` has the structure that both stand on, and `reduction`
cancels one circuit against another in it, with `nests` and `blocks` for what merging leaves. `witnesses`
shows a difference.
"""
