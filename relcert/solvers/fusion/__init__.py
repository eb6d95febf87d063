"""Solving the pentagon and hexagon equations, and what follows from a solution."""
