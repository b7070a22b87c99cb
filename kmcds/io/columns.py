"""What the names in a header say about the columns below them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from kmcds.io.values import is_number

Columns = dict[str, int]  # from a role, such as "x", to a position in the row

# The names that a column or an attribute may go by, the likeliest first.
NAMES = {
    role: names.split()
    for role, names in {
        "id": "id nodeid name label node vertex sensor site station mac",
        "x": "x easting",
        "y": "y northing",
        "z": "z",
        "lat": "lat latitude",
        "lon": "lon long lng longitude",
        "source": "source from src tail node1 nodea id1 vertex1 u",
        "target": "target to dst dest destination head node2 nodeb id2 vertex2 v",
        "weight": "weight cost",
    }.items()
}
LAT_LON = [(lat, lon) for lat in NAMES["lat"] for lon in NAMES["lon"]]
# The words by which the names of an edge's two ends may differ, the surest first.
END_WORDS = re.findall(
    r"(\w+)/(\w+)",
    "source/target from/to source/destination src/dst src/dest origin/destination "
    "sender/receiver tx/rx fbus/tbus start/end 1/2 0/1 a/b i/j "
    "transmitter/receiver local/remote node/neighbor node/neighbour",
)
SURE_END_WORDS = 9
MAX_COLUMNS = 2000  # that are searched for a name
_FILLER = re.compile(
    r"loc|location|pos|position|coord|coordinate|gps|node|id|k?m|ft|deg|dd|eur|usd|gbp"
)


def find_columns(names: Sequence[str], chosen: Mapping[str, str | int]) -> Columns:
    """The roles that these names give away. The caller's choices come first."""
    columns = {}
    for role, choice in chosen.items():
        if (position := find_column(names, choice)) is not None:
            columns[role] = position
    found = _by_name(names)
    for role, wanted in NAMES.items():
        free = [i for name in wanted for i in found.get(name, []) if i not in columns.values()]
        if role not in chosen and free:
            columns[role] = free[0]
    return columns


def find_column(names: Sequence[str], choice: str | int) -> int | None:
    """The position of a column that is given by its name, or by its number from 1."""
    if isinstance(choice, int):
        return choice - 1 if 1 <= choice <= len(names) else None
    for tidy in str, str.casefold, lambda name: "".join(_words(name)):
        if tidy(choice) and tidy(choice) in (tidied := [tidy(name) for name in names]):
            return tidied.index(tidy(choice))
    return None


def columns_named(names: Sequence[str], wanted: Iterable[str]) -> list[int]:
    """Where the wanted names stand, whatever their case, units and filler: "X coord (m)"."""
    found = _by_name(names)
    return list(dict.fromkeys(i for name in wanted for i in found.get(name, [])))


def _by_name(names: Sequence[str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    words = [_words(name) for name in names[:MAX_COLUMNS]]
    for i, parts in enumerate(words):
        found.setdefault("".join(parts), []).append(i)
    for i, parts in enumerate(words):
        found.setdefault("".join(w for w in parts if not _FILLER.fullmatch(w)), []).append(i)
    return found


def paired_columns(
    names: Sequence[str], words: Iterable[tuple[str, str]]
) -> list[tuple[int, int]]:
    """The columns whose names differ only by such a pair of words: "From Bus" and "To Bus"."""
    split = [re.findall(r"\d+|[^\d ]+", " ".join(_words(name))) for name in names[:MAX_COLUMNS]]
    at = {tuple(parts): i for i, parts in enumerate(split)}
    pairs = (
        (i, at.get((*parts[:j], second, *parts[j + 1 :])))
        for first, second in words
        for i, parts in enumerate(split)
        for j, part in enumerate(parts)
        if part == first
    )
    return list(dict.fromkeys((i, j) for i, j in pairs if j is not None))


def has_axes(columns: Columns) -> bool:
    return {"x", "y"} <= set(columns) or {"lat", "lon"} <= set(columns)


def has_ends(columns: Columns) -> bool:
    return {"source", "target"} <= set(columns)


def is_index_name(name: str) -> bool:
    """What stands above the row numbers that pandas, R or a GIS adds to a table."""
    return bool(
        re.fullmatch(r"|Unnamed: \d+(\.\d+)?|\.\.\.1|index|level_0|fid|row\.names", name)
    )


def is_header(names: list[str]) -> bool:
    if len(names) > MAX_COLUMNS or any(len(name) > 100 for name in names):
        return False
    columns = find_columns(names, {})
    if has_axes(columns) or has_ends(columns):
        return True
    words = [name for name in names if len(name.strip()) > 1]
    return not any(map(is_number, names)) and bool(paired_columns(words, END_WORDS + LAT_LON))


def _words(name: str) -> list[str]:
    name = re.sub(r"[(\[][^()\[\]]*[)\]]", " ", unicodedata.normalize("NFKC", name))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())
