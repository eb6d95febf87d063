"""Proofs that fusion rules have no solution: by cases on the equations, or by a known obstruction."""
