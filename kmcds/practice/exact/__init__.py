"""Branch and cut, on the whole network or on a window of it."""

from kmcds.practice.exact.whole import Stopped, branch_and_cut, require_solver

__all__ = ["Stopped", "branch_and_cut", "require_solver"]
