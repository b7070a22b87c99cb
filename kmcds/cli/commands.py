"""What `kmcds solve` and `kmcds verify` do."""

import json
import math
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Collection, Hashable
from dataclasses import replace
from pathlib import Path

import networkx as nx

from kmcds.backbone import Backbone, BestEffort, Interrupted
from kmcds.certificate import check_certificate
from kmcds.cli.advice import Roles, radius_that_would_do, ways_on
from kmcds.cli.console import remark, say
from kmcds.cli.roles import named_nodes
from kmcds.cli.summary import describe_answer, describe_network, describe_part, list_nodes, wrap
from kmcds.effort import best_effort
from kmcds.errors import Infeasible, InputError
from kmcds.io.answers import check_labels_fit, output_format, read_answer, write_answer
from kmcds.io.read import read_graph
from kmcds.io.saved import VERSION, Answer, answer_as_json, encode_label, refusal_as_json
from kmcds.io.text import write_file
from kmcds.levels import verify_best_effort
from kmcds.practice.parts import largest_part
from kmcds.solve import solve
from kmcds.verify import Verdict, verify
from kmcds.words import counted

_PICTURES = ("svg", "png", "pdf")


def run_solve(args: Namespace) -> int:
    _check_outputs(args)  # now, and not after an hour of searching
    G = _read(args)
    roles = _roles(args, G)
    if args.output:
        check_labels_fit(G, args.output, args.best_effort)
    if not args.json:
        say(describe_network(G))
    part = G
    try:
        part = largest_part(G, args.k, args.m, **roles) if args.largest_part else G
        backbone = (best_effort if args.best_effort else solve)(
            part,
            args.k,
            args.m,
            method=args.method,
            time_limit=args.time_limit,
            seed=args.seed,
            progress=sys.stderr is not None and sys.stderr.isatty(),
            **_within(part, roles),
        )
    except Interrupted as stop:
        backbone = stop.backbone
    except Infeasible as refusal:
        _report_refusal(args, G, roles, refusal)
        return 1

    backbone = replace(backbone, forbidden=roles["forbidden"])  # with those left out
    left_out = frozenset(G.nodes - part.nodes)
    certificate = None
    if args.certificate:
        certificate = verify(part, backbone.nodes, args.k, args.m, certificate=True).certificate
    if args.json:
        say(answer_as_json(G, backbone, left_out, certificate), end="")
    else:
        if args.largest_part:
            say(describe_part(G, args.k, left_out))
        say(describe_answer(G, backbone))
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
    roles: Roles = {"required": answer.required, "forbidden": answer.forbidden}
    if has_flags := args.require or args.forbid:
        roles = _roles(args, G)
    part = largest_part(G, k, m, **roles) if args.largest_part else G
    left_out = G.nodes - part.nodes

    judge: Callable[..., Verdict] = verify_best_effort if args.best_effort else verify
    verdict = judge(part, answer.nodes - left_out, k, m, **_within(part, roles))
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
    if faults and answer.best_effort and not args.best_effort:
        remark("the answer is a best effort; to check it as one, add --best-effort")

    reason = "; ".join(faults) or verdict.reason
    if args.json:
        cut = None if verdict.cut is None else tuple(v for v in G if v in verdict.cut)
        fields = {"version": VERSION, "valid": not faults, "k": k, "m": m, "weight": weight}
        evidence = {"cut": cut, "under_dominated": verdict.under_dominated}
        evidence |= {role: tuple(v for v in G if v in nodes) for role, nodes in roles.items()}
        coded = {key: encode_label(value) for key, value in evidence.items()}
        say(json.dumps(fields | {"reason": reason, "best_effort": args.best_effort} | coded))
    else:
        say(describe_network(G))
        for role, nodes in roles.items():
            if nodes and not has_flags:  # They decide what is asked, so they must be seen.
                say(list_nodes(f"{role}, as the answer says ({len(nodes):,})", G, nodes))
        if args.largest_part:
            say(describe_part(G, k, left_out))
        say(f"answer: {counted(len(answer.nodes), 'node')}, weight {weight:.10g}")
        say(wrap(f"{'invalid' if faults else 'valid'}: {reason}"))
        if answer.certificate and not faults:
            say(f"the saved certificate for k = {answer.k}, m = {answer.m} holds")
    return 1 if faults else 0


def _roles(args: Namespace, G: nx.Graph) -> Roles:
    return {
        "required": named_nodes(G, "--require", args.require),
        "forbidden": named_nodes(G, "--forbid", args.forbid),
    }


def _within(part: nx.Graph, roles: Roles) -> Roles:
    return {role: frozenset(v for v in nodes if v in part) for role, nodes in roles.items()}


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
        all_columns=bool(args.require or args.forbid),
    )


def _check_outputs(args: Namespace) -> None:
    if args.plot is not None and _picture_format(args.plot) not in _PICTURES:
        raise InputError(f"--plot needs a name ending in .svg, .png or .pdf, got {args.plot!r}")
    saves_json = args.output and output_format(args.output) == "json"
    if args.certificate and args.best_effort:
        raise InputError(
            "a certificate vouches for a backbone, and a best effort need not be one"
        )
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


def _report_refusal(args: Namespace, G: nx.Graph, roles: Roles, refusal: Infeasible) -> None:
    m = args.m or args.k
    if not args.json:
        say(wrap(f"infeasible: {refusal}"))
    reach = radius_that_would_do(G, args.k, m, roles) if args.radius else None
    if args.json:
        say(refusal_as_json(G, args.k, m, refusal, reach[0] if reach else None), end="")
    for way in ways_on(args, G, roles, reach):
        remark(way)
    if args.output:
        remark(f"there is no answer, so {args.output} was not written")
    _plot(args, G, refusal, frozenset())


def _plot(
    args: Namespace,
    G: nx.Graph,
    result: Backbone | BestEffort | Infeasible,
    left_out: Collection[Hashable],
) -> None:
    if args.plot:
        from kmcds.show.draw import render

        write_file(args.plot, render(G, result, left_out, _picture_format(args.plot)))


def _picture_format(path: str) -> str:
    return Path(path).suffix.lower()[1:]
