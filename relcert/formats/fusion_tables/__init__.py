"""Plain tables of fusion rules and symbols, as Bridgeman and AnyonWiki publish them. Labels count from 1."""

from .folders import is_table
from .translating import convert_tables

__all__ = ["convert_tables", "is_table"]
