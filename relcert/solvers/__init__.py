"""Engines on numbers. Each takes plain data and a budget, and returns what the checker needs."""
