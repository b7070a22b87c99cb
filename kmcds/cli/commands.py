"""What `kmcds solve` and `kmcds verify` do."""

import json
import math
import os
import sys
import textwrap
from argparse import Namespace
from collections.abc import Collection, Hashable
from pathlib import Path

import networkx as nx

from kmcds.backbone import Backbone, Interrupted
from kmcds.certificate import check_certificate
from kmcds.cli.console import remark, say
from kmcds.errors import Infeasible, InputError
from kmcds.io.answers import check_labels_fit, output_format, read_answer, write_answer
from kmcds.io.draft import counted
from kmcds.io.read import read_graph
from kmcds.io.saved import VERSION, Answer, answer_as_json, encode_label, refusal_as_json
from kmcds.io.text import write_file
from kmcds.practice.parts import largest_part
from kmcds.solve import solve
from kmcds.verify import verify

_PICTURES = ("svg", "png", "pdf")
_LISTED = 100  # nodes named in a summary


def run_solve(args: Namespace) -> int:
    _check_outputs(args)  # now, and not after an hour of searching
    G = _read(args)
    if args.output:
        check_labels_fit(G, args.output)
    if not args.json:
        say(_describe(G))
    part = G
    try:
        part = largest_part(G, args.k) if args.largest_part else G
        backbone = solve(
            part,
            args.k,
            args.m,
            method=args.method,
            time_limit=args.time_limit,
            seed=args.seed,
            progress=sys.stderr is not None and sys.stderr.isatty(),
        )
    except Interrupted as stop:
        backbone = stop.backbone
    except Infeasible as refusal:
        _report_refusal(args, G, refusal)
        return 1

    left_out = frozenset(G.nodes - part.nodes)
    certificate = None
    if args.certificate:
        certificate = verify(part, backbone.nodes, args.k, args.m, certificate=True).certificate
    if args.json:
        say(answer_as_json(G, backbone, left_out, certificate), end="")
    else:
        if args.largest_part:
            say(_describe_part(G, args.k, left_out))
        say(f"{backbone}\n{_list('backbone', G, backbone.nodes)}")
    if args.output:
        write_answer(args.output, G, backbone, left_out, certificate)
    _plot(args, G, backbone, left_out)
    return 0


def run_verify(args: Namespace) -> int:
    G = _read(args)
    answer = read_answer(args.answer, G, args.answer_format)
    k = args.k or answer.k
    if k is None:
        raise InputError(f"{args.answer} does not say what k is; give it with -k")
    m = args.m or args.k or answer.m or k
    part = largest_part(G, k) if args.largest_part else G
    left_out = G.nodes - part.nodes

    verdict = verify(part, answer.nodes - left_out, k, m)
    weight = math.fsum(G.nodes[v].get("weight", 1) for v in answer.nodes)
    faults = [] if verdict else [verdict.reason]
    if outside := answer.nodes & left_out:
        stray = next(v for v in G if v in outside)
        faults.append(f"node {stray!r} is outside the largest {k}-connected part")
    faults += _false_claims(part, answer, weight)
    if faults and answer.left_out and not args.largest_part:
        remark(
            f"the answer leaves out {counted(len(answer.left_out), 'node')}; add --largest-part"
        )

    reason = "; ".join(faults) or verdict.reason
    if args.json:
        cut = None if verdict.cut is None else tuple(v for v in G if v in verdict.cut)
        fields = {"version": VERSION, "valid": not faults, "k": k, "m": m, "weight": weight}
        evidence = {"cut": cut, "under_dominated": verdict.under_dominated}
        coded = {key: encode_label(value) for key, value in evidence.items()}
        say(json.dumps(fields | {"reason": reason} | coded))
    else:
        say(_describe(G))
        if args.largest_part:
            say(_describe_part(G, k, left_out))
        say(f"answer: {counted(len(answer.nodes), 'node')}, weight {weight:.10g}")
        say(_wrap(f"{'invalid' if faults else 'valid'}: {reason}"))
        if answer.certificate and not faults:
            say(f"the saved certificate for k = {answer.k}, m = {answer.m} holds")
    return 1 if faults else 0


def _false_claims(G: nx.Graph, answer: Answer, weight: float) -> list[str]:
    """What the file says of its answer that is not so. Its lower bound is not proven again."""
    faults = []
    if answer.weight is not None and not math.isclose(answer.weight, weight, rel_tol=1e-9):
        faults.append(
            f"the saved weight is {answer.weight:.12g}, but the nodes weigh {weight:.12g} "
            "(are the weights read with the same flags?)"
        )
    elif answer.lower_bound is not None and answer.lower_bound > weight * (1 + 1e-9):
        faults.append(f"the saved lower bound {answer.lower_bound:.12g} exceeds the weight")
    elif answer.optimal and (answer.lower_bound or 0) < weight * (1 - 1e-6):
        faults.append("the answer is called optimal, but its saved lower bound is smaller")
    if answer.certificate is not None:
        if frozenset(answer.certificate.order) != answer.nodes:
            faults.append("the saved certificate is for another set of nodes")
        elif not check_certificate(G, answer.certificate):
            faults.append("the saved certificate does not hold")
    return faults


def _read(args: Namespace) -> nx.Graph:
    if args.unweighted and args.weight is not None:
        raise InputError("--weight and --unweighted contradict each other")
    return read_graph(
        args.file,
        radius=args.radius,
        format=args.format,
        columns=dict(args.columns or ()),
        weight=not args.unweighted if args.weight is None else args.weight,
        weights_file=args.weights_file,
        undirected=args.undirected,
        encoding=args.encoding,
        decimal=args.decimal,
        sheet=args.sheet,
        skip_unplaced=args.skip_unplaced,
    )


def _check_outputs(args: Namespace) -> None:
    if args.plot is not None and _picture_format(args.plot) not in _PICTURES:
        raise InputError(f"--plot needs a name ending in .svg, .png or .pdf, got {args.plot!r}")
    saves_json = args.output and output_format(args.output) == "json"
    if args.certificate and not (args.json or saves_json):
        raise InputError("a certificate is kept only in JSON; add --json or -o answer.json")
    taken = [os.path.realpath(path) for path in (args.file, args.weights_file) if path]
    for path in (path for path in (args.output, args.plot) if path is not None):
        target = os.path.realpath(path)
        folder = os.path.dirname(target)
        if target in taken:
            raise InputError(f"cannot write {path}: this command uses that file already")
        if os.path.isdir(target) or path.endswith(("/", os.sep)):
            raise InputError(f"cannot write {path!r}: it is a folder")
        if not os.path.isdir(folder):
            raise InputError(f"cannot write {path}: there is no folder {folder}")
        if not os.access(path if os.path.exists(path) else folder, os.W_OK):
            raise InputError(f"cannot write {path}: permission denied")
        taken.append(target)


def _report_refusal(args: Namespace, G: nx.Graph, refusal: Infeasible) -> None:
    if args.json:
        say(refusal_as_json(G, args.k, args.m or args.k, refusal), end="")
    else:
        say(_wrap(f"infeasible: {refusal}"))
    if not args.largest_part and len(G) > args.k:
        remark(
            f"--largest-part would solve the largest {args.k}-connected part, if there is one"
        )
    if args.output:
        remark(f"there is no answer, so {args.output} was not written")
    _plot(args, G, refusal, frozenset())


def _plot(
    args: Namespace, G: nx.Graph, result: Backbone | Infeasible, left_out: Collection[Hashable]
) -> None:
    if args.plot:
        from kmcds.show.draw import render

        write_file(args.plot, render(G, result, left_out, _picture_format(args.plot)))


def _picture_format(path: str) -> str:
    return Path(path).suffix.lower()[1:]


def _describe(G: nx.Graph) -> str:
    source = G.graph.get("weight_source")
    weights = f"weights from {source}" if source else "every node weighs 1"
    size = f"{counted(len(G), 'node')}, {counted(G.number_of_edges(), 'edge')}"
    return f"network: {size}, {weights}"


def _describe_part(G: nx.Graph, k: int, left_out: Collection[Hashable]) -> str:
    if not left_out:
        return f"largest {k}-connected part: the whole network"
    size = counted(len(G) - len(left_out), "node")
    listed = _list(f"left out ({len(left_out):,})", G, left_out)
    return f"largest {k}-connected part: {size}\n{listed}"


def _list(title: str, G: nx.Graph, nodes: Collection[Hashable]) -> str:
    """Names in the network's order, quoted where a comma would hide their ends."""
    names = [str(v) for v in G if v in nodes][:_LISTED]
    names = [repr(n) if not n.isprintable() or "," in n or not n else n for n in names]
    text = ", ".join(name.replace(" ", "\0") for name in names)  # keeps a name on one line
    if len(nodes) > _LISTED:
        text += f" and {len(nodes) - _LISTED:,} more (--json or -o lists them all)"
    return _wrap(f"{title}: {text}").replace("\0", " ")


def _wrap(text: str) -> str:
    return textwrap.fill(
        text, 80, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )
