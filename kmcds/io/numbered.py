"""The benchmark formats, whose nodes are numbered from 1 under a line of counts."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from kmcds.errors import InputError
from kmcds.io.draft import Draft, Source, numbered_nodes
from kmcds.io.text import line_at
from kmcds.io.values import is_count, quoted, to_number, to_weight
from kmcds.words import counted

_Edge = tuple[int, int]
_Row = tuple[int, list[str]]  # a line's number and its words


def read_dimacs(source: Source) -> Draft:
    """DIMACS (`p edge n m`, `e u v`, `n v weight`) and PACE (`p ds n m`, `u v`)."""
    rows = rows_of(source.text.lower(), comments=("c", "%", "#"))
    line, head = next(rows, (1, []))
    if len(head) < 4 or head[0] != "p" or not (is_count(head[2]) and is_count(head[3])):
        raise InputError(f"line {line} should be the problem line, such as 'p edge 5 7'")
    if head[1] in ("hs", "cnf", "wcnf"):
        raise InputError(f"line {line}: 'p {head[1]}' is not a graph")
    n, m = int(head[2]), int(head[3])
    draft = Draft(numbered_nodes(n, min(m, source.text.count("\n")), line))
    edges: list[_Edge] = []
    arcs: list[_Edge] = []
    for at, words in rows:
        kind = words[0]
        if kind in ("n", "v") and len(words) == 3:
            data = draft.nodes[node_position(words[1], n, at) + 1]
            if source.weight is not False:
                weight = to_weight(words[2], f"line {at}: the weight")
                if data.setdefault("weight", weight) != weight:
                    raise InputError(f"line {at} gives node {words[1]} a second weight")
                draft.weight_source = "the file"
        elif kind in ("e", "a") and len(words) in (3, 4):
            edge = node_position(words[1], n, at), node_position(words[2], n, at)
            (edges if kind == "e" else arcs).append(edge)
        elif len(words) == 2:
            edges.append((node_position(kind, n, at), node_position(words[1], n, at)))
        else:
            raise InputError(f"line {at} ({_show(words)}) is neither an edge nor a weight")
    draft.edges, draft.arcs, found = edges, arcs, len(edges) + len(arcs)
    if found < m != 2 * found:  # some files count each edge in both directions
        raise _miscount(line, m, found, "edge")
    if found != m:
        source.notes.append(str(_miscount(line, m, found, "edge")))
    return draft


def read_metis(source: Source) -> Draft:
    """METIS: `n m [fmt [ncon]]`, then line v lists the weights and the neighbours of v."""
    rows = list(rows_of(source.text, comments=("%",), blank=True))
    while rows and not rows[0][1]:
        del rows[0]
    line, head = rows.pop(0) if rows else (1, [])
    if not 2 <= len(head) <= 4 or not all(map(is_count, head)):
        raise InputError(f"line {line} should give the numbers of nodes and edges")
    n, m = int(head[0]), int(head[1])
    flags = head[2].zfill(3) if len(head) > 2 else "000"
    if not re.fullmatch("[01]{3}", flags):
        raise InputError(f"line {line}: {quoted(head[2])} is not a METIS format code")
    sizes, weighted, edge_weights = map(int, flags)
    weights = weighted * (max(int(head[3]), 1) if len(head) > 3 else 1)  # METIS takes 0 for 1
    while len(rows) > n and not rows[-1][1]:
        rows.pop()
    if len(rows) > n:  # a blank line is a node with no edges only if one is missing
        rows = [row for row in rows if row[1]]
    if len(rows) != n:
        raise _miscount(line, n, len(rows), "node")

    draft = Draft(numbered_nodes(n, n, line))
    arcs: Counter[_Edge] = Counter()
    for v, (at, words) in enumerate(rows):
        ends = words[sizes + weights :]
        if len(words) < sizes + weights or len(ends) % (1 + edge_weights):
            raise InputError(f"line {at} lacks a weight that format {flags} calls for")
        if weights and source.weight is not False:
            draft.nodes[v + 1]["weight"] = to_weight(words[sizes], f"line {at}: the weight")
            draft.weight_source = "the file"
        arcs.update((v, node_position(word, n, at)) for word in ends[:: 1 + edge_weights])
    for u, v in arcs:
        if u == v or (v, u) not in arcs:
            fault = "itself" if u == v else f"{v + 1}, which does not list it"
            raise InputError(f"line {rows[u][0]}: node {u + 1} lists {fault}")
    draft.edges = edges = [(u, v) for u, v in arcs.elements() if u < v]
    if len(edges) != m:
        raise _miscount(line, m, len(edges), "edge")
    if weights > 1 and draft.weight_source:
        source.notes.append(f"each node has {weights} weights, of which the first is used")
    return draft


def read_matrix_market(source: Source) -> Draft:
    """A sparse square matrix. Real files have one % in the banner, or no banner at all."""
    found = re.search(r"(?im)^[ \t]*%+[ \t]*matrixmarket(.*)", source.text[:10_000])
    banner = found[1].lower().split() if found else []
    if "array" in banner:
        raise InputError("this matrix is dense; save it in coordinate form")
    rows = rows_of(source.text, comments=("%", "#"))
    line, head = _size_in_comment(source) or next(rows, (1, []))
    if len(head) not in (2, 3) or not all(map(is_count, head)):
        raise InputError(f"line {line} should give the numbers of rows, columns and entries")
    n, columns, m = int(head[0]), int(head[-2]), int(head[-1])
    if n != columns:
        raise InputError(f"line {line}: the matrix is {n} by {columns}, and must be square")
    nodes = numbered_nodes(n, min(m, source.text.count("\n")), line)
    entries: list[_Edge] = []
    zeros = 0
    for at, words in rows:
        if not 2 <= len(words) <= 4:
            raise InputError(f"line {at} ({_show(words)}) is not an entry of a matrix")
        entry = node_position(words[0], n, at), node_position(words[1], n, at)
        if words[2:] and not any(to_number(w, f"line {at}: the value") for w in words[2:]):
            zeros += 1
        else:
            entries.append(entry)
    if len(entries) + zeros != m:
        raise _miscount(line, m, len(entries) + zeros, "edge")
    if zeros:
        source.notes.append(f"left out {counted(zeros, 'edge')} with the value 0")
    return Draft(nodes, arcs=entries) if "general" in banner else Draft(nodes, entries)


def _size_in_comment(source: Source) -> _Row | None:
    """Some collections write the size as "% n n m". It counts if m rows follow, not m + 1."""
    size = re.search(
        r"(?m)^%+[ \t]*([0-9]{1,30})[ \t]+\1[ \t]+([0-9]{1,30})[ \t]*$", source.text[:10_000]
    )
    if not size or int(size[2]) != sum(1 for _ in rows_of(source.text, comments=("%", "#"))):
        return None
    return line_at(source.text, size.start()), [size[1], size[1], size[2]]


def read_unmarked(source: Source) -> Draft | None:
    """METIS, and Matrix Market with no banner, show only in that all their counts add up."""
    head = re.search(r"^[ \t]*[^%\s].*", source.text[:100_000], re.M)
    words = head[0].split() if head and not source.columns else []
    if not (2 <= len(words) <= 4 and all(re.fullmatch(r"[0-9]{1,30}", w) for w in words)):
        return None
    n, lines = int(words[0]), source.text.count("\n")
    readers = []
    if int(words[1]) > 0 and n <= lines <= 2 * n + source.text.count("%") + 10:
        readers.append(read_metis)
    if len(words) == 3 and words[0] == words[1] and int(words[2]) > 0:
        readers.append(read_matrix_market)
    for reader in readers:
        with suppress(InputError):
            return reader(source)
    return None


def rows_of(text: str, comments: tuple[str, ...], blank: bool = False) -> Iterator[_Row]:
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if (not words[0].startswith(comments)) if words else blank:
            yield number, words


def node_position(word: str, n: int, line: int) -> int:
    """A node's position, which is its number less one."""
    if is_count(word) and 1 <= (v := int(word)) <= n:
        return v - 1
    raise InputError(f"line {line}: {quoted(word)} is not a node number from 1 to {n}")


def _miscount(line: int, announced: int, found: int, noun: str) -> InputError:
    return InputError(f"line {line} announces {counted(announced, noun)}, and {found:,} follow")


def _show(words: list[str]) -> str:
    return quoted(" ".join(words))
