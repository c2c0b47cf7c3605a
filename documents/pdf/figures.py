"""A summary's map and chart."""

import json
from importlib.resources import files
from math import cos, radians

import shapely
from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, Rect, String
from reportlab.lib import colors
from shapely.geometry import shape

from documents.pdf import Figures

_HEIGHT, _TITLE = 290, 26
_LANDS = [colors.HexColor(code) for code in ("#e3ecdc", "#f2ecd8", "#dde7ee", "#ece2e6")]
_FIRE = colors.HexColor("#c0392b")
_KM_PER_DEGREE = 110.6


def draw(figures: Figures, width: float) -> Drawing:
    drawing = Drawing(width, _HEIGHT)
    for x, title in ((0, figures.map_title), (width * 0.54, figures.chart_title)):
        drawing.add(String(x, _HEIGHT - 18, title, fontName="Helvetica-Bold", fontSize=9))
    _map(drawing, figures, width * 0.5)
    _chart(drawing, figures, width * 0.54, width * 0.46)
    return drawing


def _label(x: float, y: float, text: str, size: float = 7.5) -> String:
    return String(x, y, text, fontName="Helvetica", fontSize=size, textAnchor="middle")


def _map(drawing: Drawing, figures: Figures, width: float) -> None:
    shipped = json.loads(files("storage.geodata").joinpath("municipios.geojson").read_bytes())
    outlines = {f["properties"]["code"]: f["geometry"] for f in shipped["features"]}
    lands = [
        shapely.GeometryCollection([shape(outlines[code]) for code in codes if code in outlines])
        for _, codes in figures.departments
    ]
    spots = [shapely.Point(fire.longitude, fire.latitude) for fire in figures.fires]
    if not lands:
        return
    west, south, east, north = shapely.total_bounds([*lands, *spots])
    squeeze = cos(radians((south + north) / 2))
    scale = min(width / ((east - west) * squeeze), (_HEIGHT - _TITLE - 6) / (north - south))

    def place(longitude: float, latitude: float) -> tuple[float, float]:
        return (longitude - west) * squeeze * scale, 4 + (latitude - south) * scale

    for number, land in enumerate(lands):
        for part in shapely.get_parts(shapely.get_parts(land)):
            corners = [value for corner in part.exterior.coords for value in place(*corner[:2])]
            fill = _LANDS[number % len(_LANDS)]
            drawing.add(Polygon(corners, fillColor=fill, strokeColor=colors.grey, strokeWidth=0.25))
    for spot in spots:
        x, y = place(spot.x, spot.y)
        drawing.add(Circle(x, y, 2.8, fillColor=_FIRE, strokeColor=colors.white, strokeWidth=0.5))
    for (name, _), land in zip(figures.departments, lands, strict=True):
        drawing.add(_label(*place(land.centroid.x, land.centroid.y), name.upper(), 8))
    km = 20 if north - south < 2 else 100
    length = km / _KM_PER_DEGREE * scale
    drawing.add(Line(0, 6, length, 6, strokeWidth=1))
    drawing.add(_label(length / 2, 10, f"{km} km"))


def _chart(drawing: Drawing, figures: Figures, left: float, width: float) -> None:
    floor, step = 20, width / len(figures.bars)
    unit = (_HEIGHT - _TITLE - floor - 16) / max(1, *(count for _, count in figures.bars))
    for number, (label, count) in enumerate(figures.bars):
        x, height = left + number * step, count * unit
        fill = _FIRE if number == len(figures.bars) - 1 else colors.darkgrey
        bar = Rect(x + step * 0.15, floor, step * 0.7, height)
        bar.fillColor, bar.strokeColor = fill, None
        drawing.add(bar)
        drawing.add(_label(x + step / 2, floor + height + 3, str(count), 8))
        drawing.add(_label(x + step / 2, floor - 11, label))
    drawing.add(Line(left, floor, left + width, floor, strokeWidth=0.5))
