"""The orders of elements, read off their reduced powers."""
