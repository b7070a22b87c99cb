"""What to try when there is no backbone. A flag is offered only if it would give an answer."""

from argparse import Namespace
from contextlib import suppress
from decimal import ROUND_CEILING, Context
from typing import Any

import networkx as nx

from kmcds.core.graph import Network
from kmcds.errors import Infeasible, InputError
from kmcds.io.answers import output_format
from kmcds.io.maps import places
from kmcds.practice.parts import largest_part_of
from kmcds.radius import links_more_than, smallest_radius
from kmcds.unit_disk.geometry import MAX_EDGES

Roles = dict[str, Any]  # the arguments `required` and `forbidden`

_BISECTED = 300_000  # pairs; for m < k, a search among more would hold up the refusal


def radius_that_would_do(
    G: nx.Graph, k: int, m: int, roles: Roles
) -> tuple[float, bool] | None:
    """A radius, rounded up to five digits, and whether it is the smallest."""
    with suppress(Infeasible, InputError):
        radius, is_least = smallest_radius(G, k, max(k, m), **roles), m >= k
        if m < k and not links_more_than(G, radius, _BISECTED):
            radius, is_least = smallest_radius(G, k, m, **roles), True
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
        if links_more_than(G, radius, MAX_EDGES):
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
        changes = {
            f"with -m {k}": m < k,
            "without --largest-part": args.largest_part,
            "without --certificate": args.certificate,
            "not saved as .sol": args.output and output_format(args.output) == "sol",
        }
        needs = ", ".join(change for change, is_needed in changes.items() if is_needed)
        flag = f"--best-effort ({needs})" if needs else "--best-effort"
        ways.append(f"{flag} serves each part of the network as well as that part allows")
    return ways
