"""What to try when there is no backbone. A flag is offered only if it would give an answer."""

from argparse import Namespace
from contextlib import suppress
from decimal import ROUND_CEILING, Context
from typing import Any

import networkx as nx

from kmcds.core.graph import Network
from kmcds.errors import Infeasible, InputError
from kmcds.io.maps import places
from kmcds.practice.parts import largest_part_of
from kmcds.radius import has_too_many_links, smallest_radius

Roles = dict[str, Any]  # the arguments `required` and `forbidden`

_BISECTED = 2000  # points; for m < k, a search among more would hold up the refusal


def radius_that_would_do(
    G: nx.Graph, k: int, m: int, roles: Roles
) -> tuple[float, bool] | None:
    """A radius, rounded up to five digits, and whether it is the smallest."""
    is_least = m >= k or len(G) <= _BISECTED
    with suppress(Infeasible, InputError):
        radius = smallest_radius(G, k, m if is_least else k, **roles)
        # The last digits are noise, which the radius's own allowance covers.
        rounded = Context(5, ROUND_CEILING).create_decimal(f"{radius:.11g}")
        return float(rounded), is_least
    return None


def ways_on(
    args: Namespace, G: nx.Graph, roles: Roles, reach: tuple[float, bool] | None
) -> list[str]:
    k, m, ways = args.k, args.m or args.k, []
    if reach:
        radius, is_least = reach
        unit = " (in metres)" if len(places(G)) == len(G) else ""
        which = "is the smallest that gives" if is_least else "is enough for"
        if has_too_many_links(G, radius):
            ways.append(
                f"a radius of {radius:.12g}{unit} {which} a backbone, but has too many links"
            )
        else:
            ways.append(f"--radius {radius:.12g}{unit} {which} a backbone")
    if not args.largest_part:
        with suppress(Infeasible):
            net = Network.from_graph(G, weight=None).with_roles(**roles)
            if (size := len(largest_part_of(net, k, m))) > 1:
                ways.append(
                    f"--largest-part solves the largest {k}-connected part: "
                    f"{size:,} of the {len(G):,} nodes"
                )
    if len(roles["forbidden"]) < len(G):
        flag = "--best-effort" + (f" with -m {k}" if m < k else "")
        flag += ", in place of --largest-part," if args.largest_part else ""
        ways.append(f"{flag} serves each part of the network as well as that part allows")
    return ways
