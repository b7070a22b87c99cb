"""The commands and their flags."""

import argparse
import math
import re
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version

from kmcds.choices import ANSWER_FORMATS, DECIMAL_MARKS, FORMATS, METHODS, ROLES, is_count

_ABOUT = """\
Find and check fault-tolerant backbones of a network. A backbone stays connected when any
k - 1 of its nodes fail, and every other node has m neighbours in it."""

_EXAMPLES = """\
examples:
  kmcds solve sensors.csv --radius 30 -k 2 --plot backbone.svg -o answer.json
  kmcds verify sensors.csv answer.json --radius 30
  kmcds solve links.txt -k 3 -m 2 --weights-file costs.csv --time-limit 10
  kmcds solve masts.xlsx --radius 400 -k 2 --best-effort -o map.geojson

A table of points has a header such as name,x,y,cost; an edge list has two nodes a line.

exit status: 0 done, 1 infeasible or invalid answer, 2 bad input"""

_FILE = (
    "the network: points in a table, a workbook or a map file; or an edge list, a matrix, or "
    "the file of a graph tool (see --format)"
)


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="kmcds",
        description=_ABOUT,
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"kmcds {_version()}")
    commands = top.add_subparsers(dest="command", required=True, title="commands")

    def command(name: str, purpose: str, usage: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=purpose,
            usage=f"kmcds {name} {usage} [options]",
            description=f"{purpose.capitalize()}.",
            epilog=_EXAMPLES,
            formatter_class=top.formatter_class,
            allow_abbrev=False,
        )

    solve = command(
        "solve", "find a light backbone, and check it", "FILE -k K [-m M] [--radius R]"
    )
    _add_problem(solve, saved=False)
    _add_search(solve)
    _add_output(solve)
    _add_reading(solve)

    verify = command("verify", "check an answer", "FILE ANSWER [-k K] [-m M] [--radius R]")
    _add_problem(verify, saved=True)
    verify.add_argument(
        "answer", metavar="ANSWER", help="what `kmcds solve -o` saved, or a plain list of nodes"
    )
    verify.add_argument(
        "--answer-format", choices=ANSWER_FORMATS, help="overrule the recognition of ANSWER"
    )
    verify.add_argument("--json", action="store_true", help="print the verdict as JSON")
    _add_reading(verify)
    return top


def _add_problem(command: argparse.ArgumentParser, saved: bool) -> None:
    add = command.add_argument
    add("file", metavar="FILE", help=_FILE)
    add(
        "-k",
        type=_positive,
        required=not saved,
        help="the backbone stays connected after any k - 1 failures"
        + (" (default: k and m as saved in ANSWER)" if saved else ""),
    )
    add("-m", type=_positive, help="every other node has m backbone neighbours (default: k)")
    add(
        "--radius",
        type=float,
        metavar="R",
        help="link points at most R apart; in metres for latitude and longitude",
    )
    add(
        "--require",
        action="append",
        default=[],
        metavar="NODES",
        help="nodes that must be in the backbone: names with commas, COLUMN=VALUE, a column "
        "of yes and no, or @FILE" + (" (default: the roles saved in ANSWER)" if saved else ""),
    )
    add(
        "--forbid",
        action="append",
        default=[],
        metavar="NODES",
        help="nodes that may not be in it, given likewise; they still need m neighbours in it",
    )
    add = command.add_mutually_exclusive_group().add_argument
    add(
        "--best-effort",
        action="store_true",
        help="serve the whole network, as fault-tolerantly in each part as that part allows",
    )
    add(
        "--largest-part",
        action="store_true",
        help="work on the largest k-connected part, and list the nodes left out",
    )


def _add_search(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("searching").add_argument
    add(
        "--method",
        choices=METHODS,
        default="auto",
        help="auto (the default) improves on the fitting published algorithm; general and "
        "unit-disk run those as published; exact goes on until it proves the optimum",
    )
    add(
        "--time-limit",
        type=_seconds,
        metavar="S",
        help="search for up to S seconds (default: a fixed effort, so that runs repeat); "
        "Ctrl-C also gives the best answer so far",
    )
    add("--seed", type=int, default=0, metavar="N", help="seed of the search (default: 0)")


def _add_output(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the answer as JSON, in place of the summary")
    add(
        "-o",
        "--output",
        metavar="OUT",
        help="save the answer as .csv, .graphml, .geojson or .sol; otherwise as JSON",
    )
    add("--certificate", action="store_true", help="put the proof of validity in the JSON")
    add(
        "--plot",
        metavar="PICTURE",
        help="draw the backbone, or the cut that rules one out, as .svg, .png or .pdf",
    )


def _add_reading(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading FILE, where it does not speak for itself")
    add = group.add_argument
    add(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"one of {', '.join(FORMATS)}; 'counted' is an edge list under a line 'n m'",
    )
    add(
        "--columns",
        type=_columns,
        action="extend",
        metavar="ROLE=COLUMN,...",
        help=f"columns by name or number, as in x=east,y=north; roles: {', '.join(ROLES)}",
    )
    add(
        "--weight",
        type=_column,
        metavar="NAME",
        help="the column or node attribute of weights (default: 'weight', or else 'cost')",
    )
    add(
        "--weights-file",
        metavar="FILE",
        help="a second file, with a node and its weight a line",
    )
    add("--unweighted", action="store_true", help="let every node weigh 1")
    add(
        "--undirected",
        action="store_true",
        help="let the edges of a directed file work both ways",
    )
    add(
        "--sheet",
        type=_column,
        metavar="NAME",
        help="the sheet of a workbook, by name or number",
    )
    add(
        "--skip-unplaced",
        action="store_true",
        help="leave out, and list, the points that have no position",
    )
    add("--encoding", metavar="NAME", help="the code page, such as cp1250 or shift_jis")
    add(
        "--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where 1,234 could be either"
    )


def _positive(text: str) -> int:
    if not is_count(text) or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number, 1 or more; got {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"must be a positive number of seconds; got {text!r}")


def _column(text: str) -> str | int:
    return int(text) if is_count(text) and int(text) > 0 else text


def _columns(text: str) -> list[tuple[str, str | int]]:
    # A column's name may hold a comma, so split only before the next role.
    pairs = [part.partition("=") for part in re.split(r",(?=\s*\w+\s*=)", text)]
    if not all(column.strip() for _, _, column in pairs):
        raise argparse.ArgumentTypeError(f"expected pairs such as x=east,y=north; got {text!r}")
    return [(role.strip().lower(), _column(column.strip())) for role, _, column in pairs]


def _version() -> str:
    try:
        return version("kmcds")
    except PackageNotFoundError:
        return "(not installed)"
