"""The Jones polynomial of a link."""
