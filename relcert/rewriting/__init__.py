"""Searches among words. Each returns lemmas and records for the checker to replay."""
