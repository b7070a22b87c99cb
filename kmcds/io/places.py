"""Points on a map: GeoJSON, KML and GPX."""

import re
from typing import Any

from kmcds.errors import InputError
from kmcds.io.columns import NAMES, columns_named
from kmcds.io.documents import parse_json, parse_xml
from kmcds.io.draft import Source
from kmcds.io.points import Points, points_from_records
from kmcds.io.values import quoted
from kmcds.words import counted

_Place = tuple[dict[str, Any], Any]  # its properties, and [longitude, latitude] or None
# WGS 84, and the datums of North America, Europe and Australia, which are within metres of it.
_IN_DEGREES = re.compile(r"(?i)CRS:?84|\b(4326|4979|4269|4617|4258|4283|7844|4167|4674)\b")
_KML_SHAPES = {"LineString", "LinearRing", "Polygon", "Track", "Model"}


def read_geojson(source: Source) -> Points:
    return geojson_points(source, parse_json(source.text))


def geojson_points(source: Source, document: Any) -> Points:
    """Every Point, and every member of a MultiPoint, with its feature's properties."""
    if not isinstance(document, dict) or not isinstance(document.get("type"), str):
        raise InputError('this JSON has no "type", so it is not GeoJSON; export it as GeoJSON')
    if (crs := document.get("crs")) and not _IN_DEGREES.search(str(crs)):
        raise InputError(
            f"its coordinates are in the system {quoted(_member(crs, 'properties') or crs)}; "
            "export it again in longitude and latitude (EPSG:4326)"
        )
    features = document.get("features", [document])
    if not isinstance(features, list) or not all(isinstance(f, dict) for f in features):
        raise InputError('"features" should be a list of objects')
    places: list[_Place] = []
    others = 0
    for feature in features:
        positions = _positions(feature.get("geometry", feature))
        properties = _member(feature, "properties") | {
            k: feature[k]
            for k in feature
            if k == "id" and k not in _member(feature, "properties")
        }
        places += [(properties, position) for position in positions]
        others += not positions
    return _points(source, places, "point", others)


def _member(parent: Any, key: str) -> dict[str, Any]:
    value = parent.get(key) if isinstance(parent, dict) else None
    return value if isinstance(value, dict) else {}


def _positions(geometry: Any) -> list[Any]:
    """The points of a geometry. Where there is no geometry, there is a point with no place."""
    if not isinstance(geometry, dict) or geometry.get("type") == "Feature":
        return [None]
    kind, coordinates = geometry.get("type"), geometry.get("coordinates")
    if kind == "GeometryCollection" and isinstance(geometry.get("geometries"), list):
        return [position for part in geometry["geometries"] for position in _positions(part)]
    if kind == "MultiPoint":
        return coordinates if coordinates and isinstance(coordinates, list) else [None]
    return [coordinates] if kind == "Point" else []


def read_kml(source: Source) -> Points:
    """The placemarks that are points, with their names and extended data."""
    places: list[_Place] = []
    others = 0
    for mark in parse_xml(source.text).iter("Placemark"):
        properties = {"name": mark.findtext("name")}
        properties |= {d.get("name", ""): d.findtext("value") for d in mark.iter("Data")}
        properties |= {d.get("name", ""): d.text for d in mark.iter("SimpleData")}
        texts = [point.findtext("coordinates", "") for point in mark.iter("Point")]
        if not texts and any(part.tag in _KML_SHAPES for part in mark.iter()):
            others += 1
        else:
            places += [(properties, text.split(",")) for text in texts or [""]]
    return _points(source, places, "point", others)


def read_gpx(source: Source) -> Points:
    """The waypoints or, failing those, the points of the routes, or else of the tracks."""
    root = parse_xml(source.text)
    kinds = {"waypoint": "wpt", "route point": "rtept", "track point": "trkpt"}
    found = [(noun, all_) for noun, tag in kinds.items() if (all_ := list(root.iter(tag)))]
    noun, points = found[0] if found else ("point", [])
    for other, rest in found[1:]:
        source.notes.append(f"read the {noun}s, and left out {counted(len(rest), other)}")
    places: list[_Place] = [
        (
            {part.tag: part.text for part in p.iter() if not len(part)},
            [p.get("lon"), p.get("lat")],
        )
        for p in points
    ]
    return _points(source, places, noun, 0)


def _points(source: Source, places: list[_Place], noun: str, others: int) -> Points:
    if not places:
        raise InputError(
            "this map holds no points; if it draws the links as lines, list their ends in a "
            "table with the columns source and target"
        )
    if others:
        source.notes.append(f"left out {counted(others, 'feature')} with lines or areas only")
    names = list(
        {name: None for own, _ in places for name in own if own[name] not in (None, "")}
    )
    # The geometry is the position, whatever the properties say.
    axes = [name for role in ("lat", "lon", "x", "y", "z") for name in NAMES[role]]
    kept = set(names) - {names[i] for i in columns_named(names, axes)}
    records = []
    for number, (properties, position) in enumerate(places, 1):
        if position and not (isinstance(position, list) and len(position) <= 4):
            raise InputError(f"{noun} {number}: {quoted(position)} is not a position")
        east, north = [*(position or []), None, None][:2]
        cells = {name: value for name, value in properties.items() if name in kept}
        # A map's names often repeat or are missing, so the point's number is the last resort.
        cells |= {"latitude": north, "longitude": east, "serial id": number}
        records.append({k: "" if v is None else str(v).strip() for k, v in cells.items()})
    return points_from_records(source, records, noun)
