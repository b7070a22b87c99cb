"""What a table holds, where no sign declares a format."""

from kmcds.io.draft import Draft, Source
from kmcds.io.edge_lists import read_edge_list
from kmcds.io.points import Points, read_points


def read_table(source: Source) -> Draft | Points:
    if source.radius is not None or set(source.columns) & {"x", "lat"}:
        return read_points(source)
    return read_edge_list(source)
