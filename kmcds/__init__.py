"""Fault-tolerant network backbones: k-connected m-dominating sets, with checked answers.

The names here are the stable interface. The subpackages are the book's working parts; those
of their names that a released chapter uses keep working too.
"""

from kmcds.certificate import Certificate, check_certificate
from kmcds.errors import Infeasible, InputError
from kmcds.io import read_graph
from kmcds.practice.parts import largest_part
from kmcds.show.draw import draw
from kmcds.solve import Backbone, Interrupted, solve, subset_connectivity
from kmcds.unit_disk.geometry import unit_disk_graph
from kmcds.verify import Verdict, verify

__all__ = [
    "Backbone",
    "Certificate",
    "Infeasible",
    "InputError",
    "Interrupted",
    "Verdict",
    "check_certificate",
    "draw",
    "largest_part",
    "read_graph",
    "solve",
    "subset_connectivity",
    "unit_disk_graph",
    "verify",
]
