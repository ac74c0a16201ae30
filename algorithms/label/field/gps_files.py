"""KML for Google Earth, and GPX for GPS receivers. Both name each unit by its id."""

from __future__ import annotations

from html import escape

from qgis.core import QgsGeometry

from ....engine.messages import Progress, tr
from ...support.display import styles
from ...support.survey import frames
from ...support.tables import cells
from .form import Form

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


def _text(tag: str, text: str) -> str:
    return f"<{tag}>{escape(cells.as_xml_text(text))}</{tag}>"


def _about(form: Form, row: int) -> str:
    parts = [tr("PSU {id}", id=form.psus[row])] if form.psus[row] else []
    if form.area_ha is not None:
        parts.append(f"{form.area_ha[row]:.2f} {tr('ha')}")
    return ", ".join(parts)


def _polygons(form: Form, shape: QgsGeometry) -> list:
    """A unit as lists of rings; none for a point."""
    return list(shape.asMultiPolygon()) if frames.is_polygons(form.table) else []


def kml(form: Form, progress: Progress) -> str:
    red, green, blue = (styles.ORANGE[place : place + 2] for place in (1, 3, 5))
    lines = [
        _DECLARATION,
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
        _text("name", form.title),
        '<Style id="unit"><IconStyle><scale>0.5</scale></IconStyle>',
        f"<LineStyle><color>ff{blue}{green}{red}</color><width>2</width></LineStyle>",
        "<PolyStyle><fill>0</fill></PolyStyle></Style>",
    ]
    for row in form.with_ground:
        progress(row / len(form.table))
        lines += [
            f"<Placemark>{_text('name', form.ids[row])}",
            # Google Earth shows a description as HTML, once it has read the XML.
            _text("description", escape(_about(form, row))),
            '<styleUrl>#unit</styleUrl><ExtendedData><Data name="unit_id">',
            f"{_text('value', form.ids[row])}</Data></ExtendedData><MultiGeometry>",
            f"<Point><coordinates>{form.lon[row]:.8f},{form.lat[row]:.8f}</coordinates></Point>",
        ]
        for rings in _polygons(form, form.shapes[row]):
            lines.append("<Polygon><tessellate>1</tessellate>")
            for number, ring in enumerate(rings):
                side = "innerBoundaryIs" if number else "outerBoundaryIs"
                points = " ".join(f"{point.x():.8f},{point.y():.8f}" for point in ring)
                lines.append(
                    f"<{side}><LinearRing>{_text('coordinates', points)}</LinearRing></{side}>"
                )
            lines.append("</Polygon>")
        lines.append("</MultiGeometry></Placemark>")
    return "\n".join([*lines, "</Document></kml>", ""])


def gpx(form: Form, progress: Progress) -> str:
    """A waypoint in each unit, then a track around each."""
    waypoints, tracks = [], []
    for row in form.with_ground:
        progress(row / len(form.table))
        name = _text("name", form.ids[row])
        waypoints.append(
            f"<wpt "
            f"{_place(form.lon[row], form.lat[row])}>{name}{_text('desc', _about(form, row))}</wpt>"
        )
        segments = [
            "<trkseg>"
            + "".join(f"<trkpt {_place(point.x(), point.y())}/>" for point in ring)
            + "</trkseg>"
            for rings in _polygons(form, form.shapes[row])
            for ring in rings
        ]
        if segments:
            tracks.append(f"<trk>{name}{''.join(segments)}</trk>")
    head = '<gpx version="1.1" creator="Area Frame Sampling" xmlns="http://www.topografix.com/GPX/1/1">'
    return "\n".join(
        [
            _DECLARATION,
            head,
            f"<metadata>{_text('name', form.title)}</metadata>",
            *waypoints,
            *tracks,
            "</gpx>",
            "",
        ]
    )


def _place(lon: float, lat: float) -> str:
    return f'lat="{lat:.8f}" lon="{(lon + 180) % 360 - 180:.8f}"'
