"""What pruning and local search keep up to date about a set of chosen nodes.

An unchosen node is *short* if it is under-dominated. A *link* is a chosen neighbour.
"""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kmcds.core.graph import Floats, Network
from kmcds.core.jit import njit

Longs = NDArray[np.int64]

TICK = 1_000_000  # Work between two looks at the clock.
FAR, NEAR, FREE = range(3)  # Zones. Only FREE nodes flip; cut nodes are sought up to NEAR.
SHORT, MEMBERS, QUEUE, GONE, RIM = range(5)  # Lists. MEMBERS are chosen and FREE.

_NODE = [
    ("chosen", "?"),
    ("best", "?"),  # in the lightest backbone seen
    ("fixed", "?"),  # required or forbidden, and so never FREE
    ("zone", "i1"),
    ("links", "i4"),  # how many
    ("first", "i4"),  # where its neighbours start in `indices`, and its links in `links`
    ("last", "i4"),
    ("cost", "f8"),
    ("penalty", "i8"),  # the price of each link that it lacks while short
    ("score", "i8"),  # the neighbours' penalties that flipping it would incur or save
    ("flipped", "i8"),  # the step at which it last came or went
    ("stuck", "i8"),  # taken to be needed for connectivity until this step
    ("place", "i8"),  # in the list SHORT or MEMBERS
    # Scratch for the connectivity tests. Fresh stamps spare clearing it.
    *((name, "i8") for name in ("role", "seen", "taken", "before", "parent", "entry", "low")),
]
_RUN = [
    *(
        (name, "i8")
        for name in ("k", "m", "chosen", "short", "members", "step", "stamp", "random")
    ),
    ("work", "i8"),  # roughly the arcs scanned: a clock that a seed can repeat
    ("reach", "i8"),  # the arcs after which a search for one path gives up
    ("excess", "f8"),  # the cost of the chosen set less that of the best
    ("heat", "f8"),  # the temperature of annealing; 0 selects exchanges
    ("rate", "f8"),  # what annealing takes a unit of penalty to cost
]


class State(NamedTuple):
    node: np.recarray
    run: np.record
    indices: Longs
    links: Longs
    lists: Longs


def empty_state(net: Network, k: int, m: int, cost: Floats) -> State:
    """Nothing is chosen, so every node is short."""
    node = np.zeros(net.n, np.dtype(_NODE, align=True)).view(np.recarray)
    node.first, node.last, node.cost = net.indptr[:-1], net.indptr[1:], cost
    node.penalty, node.score, node.place = 1, net.degree, np.arange(net.n)
    node.fixed = net.mask(net.required | net.forbidden)
    run = np.zeros(1, _RUN).view(np.recarray)[0]
    run.k, run.m, run.short, run.step = k, min(m, net.n), net.n, 10
    indices = net.indices.astype(np.int64)
    return State(node, run, indices, np.zeros_like(indices), np.tile(np.arange(net.n), (5, 1)))


# The kernels on a State call one another across files, and numba's cache watches only a
# kernel's own file. So each is cached under a name that changes with any of them.
_FILES = (Path(__file__).with_stem(name) for name in ("state", "flips", "removal", "moves"))
_VERSION = zlib.crc32(b"".join(path.read_bytes() for path in _FILES))


def kernel(function: Callable[..., Any], **options: Any) -> Any:
    """Compile a function that allocates nothing, and so need not count references."""
    function.__qualname__ += f"_{_VERSION:x}"
    options |= {"_nrt": False, "no_cfunc_wrapper": True}
    return njit(cache=True, **options)(function)


def inner_kernel(function: Callable[..., Any]) -> Any:
    """A kernel for other kernels only. With no entry from Python, it compiles faster."""
    return kernel(function, no_cpython_wrapper=True)
