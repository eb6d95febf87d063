"""Braid words: i stands for sigma_i, and -i for its inverse."""

from ..shapes import Json, integer, integers, require


def read_crossings(data: Json, strands: Json, length: int | None = None) -> list[int]:
    crossings = integers(data, 1 - integer(strands, 1), strands, length)
    require(0 not in crossings, "0 is not a crossing")
    return crossings
