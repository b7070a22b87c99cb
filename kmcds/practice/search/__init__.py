"""Lighter answers: a quick construction, pruning, local search and annealing."""

from kmcds.practice.search.local import Search, prune

__all__ = ["Search", "prune"]
