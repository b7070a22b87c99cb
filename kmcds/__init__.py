"""Fault-tolerant network backbones: k-connected m-dominating sets, with checked answers.

The names here are the stable interface. The subpackages are the book's working parts; those
of their names that a released chapter uses keep working too.
"""

from kmcds.backbone import BestEffort, Part
from kmcds.certificate import Certificate, check_certificate
from kmcds.effort import best_effort
from kmcds.errors import Infeasible, InputError
from kmcds.io import read_graph
from kmcds.practice.parts import largest_part
from kmcds.radius import smallest_radius
from kmcds.show.draw import draw
from kmcds.solve import Backbone, Interrupted, solve, subset_connectivity
from kmcds.unit_disk.geometry import unit_disk_graph
from kmcds.verify import Verdict, verify

__all__ = [
    "Backbone",
    "BestEffort",
    "Certificate",
    "Infeasible",
    "InputError",
    "Interrupted",
    "Part",
    "Verdict",
    "best_effort",
    "check_certificate",
    "draw",
    "largest_part",
    "read_graph",
    "smallest_radius",
    "solve",
    "subset_connectivity",
    "unit_disk_graph",
    "verify",
]
