"""Proven lower bounds: the rows, the search for violated ones, and their multipliers."""

from kmcds.practice.bounds.lower import common_unit, lower_bound

__all__ = ["common_unit", "lower_bound"]
