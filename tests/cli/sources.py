"""Writes one shape, given as Shapely geometry, in each format that has outlines."""
import io
import json

import ezdxf
import numpy as np
from shapely import affinity, vectorized
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union

from samples import encode


class Circle:
    """Written as a circle, and compared as a polygon that is within 0.0001 of a radius of it."""

    def __init__(self, x, y, radius):
        self.x, self.y, self.radius = x, y, radius
        self.polygon = Point(x, y).buffer(radius, 128)


def polygon_of(outline):
    return getattr(outline, "polygon", outline)


def points_of(outline):
    return [list(point) for point in polygon_of(outline).exterior.coords[:-1]]


class Figure:
    """Fills, less the holes in them, in a frame whose top left corner is (0, 0)."""

    def __init__(self, width, height, fills, holes=()):
        self.width, self.height, self.fills, self.holes = width, height, list(fills), list(holes)
        self.shape = unary_union(list(map(polygon_of, fills))) - unary_union(list(map(polygon_of, holes)))

    def holes_in(self, fill):
        return [hole for hole in self.holes if polygon_of(fill).contains(polygon_of(hole))]

    def dxf(self):
        drawing, text = ezdxf.new(), io.StringIO()
        for outline in self.fills + self.holes:
            if isinstance(outline, Circle):
                drawing.modelspace().add_circle((outline.x, outline.y), outline.radius)
            else:
                drawing.modelspace().add_lwpolyline(points_of(outline), close=True)
        drawing.write(text)
        return text.getvalue()

    def svg(self, paint="black", page=None):
        def path(outline):
            if isinstance(outline, Circle):
                x, y, r = outline.x, outline.y, outline.radius
                return f"M{x - r} {y}" + "".join(f"A{r} {r} 0 0 0 {x + r * c} {y + r * s}" for c, s in [
                    (-np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 9)[1:]]) + "Z"
            return "M" + "L".join(f"{x} {y}" for x, y in points_of(outline)) + "Z"
        paths = "".join(f'<path fill="{paint}" fill-rule="evenodd" d="{"".join(map(path, [f, *self.holes_in(f)]))}"/>'
                        for f in self.fills)
        size = f'width="{self.width}" height="{self.height}"'
        behind = f'<rect x="-9" y="-9" width="99999" height="99999" fill="{page}"/>' if page else ""
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{behind}{paths}</svg>'

    def coco(self):
        """A hole is joined to its outline by a cut of no width."""
        def ring(fill):
            rings = [points_of(outline) for outline in [fill, *self.holes_in(fill)]]
            return [value for points in rings for point in [*points, points[0], rings[0][0]] for value in point]
        return json.dumps(dict(images=[dict(id=1, width=self.width, height=self.height)], annotations=[
            dict(image_id=1, category_id=i + 1, segmentation=[ring(fill)]) for i, fill in enumerate(self.fills)]))

    def labelme(self):
        def region(label, outline):
            if isinstance(outline, Circle):
                return dict(label=label, shape_type="circle",
                            points=[[outline.x, outline.y], [outline.x + outline.radius, outline.y]])
            return dict(label=label, shape_type="polygon", points=points_of(outline))
        return json.dumps(dict(imageWidth=self.width, imageHeight=self.height, shapes=[
            *(region(f"part {i}", fill) for i, fill in enumerate(self.fills)),
            *(region("_background_", hole) for hole in self.holes)]))

    def pixels(self):
        return vectorized.contains(self.shape, *np.meshgrid(np.arange(self.width) + 0.5, np.arange(self.height) + 0.5))

    def png(self):
        return encode(255 * self.pixels().astype("uint8"), "PNG")

    def shape_in(self, format):
        """An image's own shape is its pixels."""
        if format != "png":
            return self.shape
        return area_of(self.pixels())


def area_of(pixels, transform=(1, 0, 0, 0, 1, 0)):
    """The pixels that are set, in the source's coordinates."""
    steps = np.diff(np.pad(pixels.astype(int), ((0, 0), (1, 1))))
    (rows, lefts), (_, rights) = np.nonzero(steps > 0), np.nonzero(steps < 0)
    a, b, c, d, e, f = transform
    runs = [box(left, row, right, row + 1) for row, left, right in zip(rows, lefts, rights)]
    return affinity.affine_transform(unary_union(runs), [a, b, d, e, c, f])


def parts_of(shape):
    return list(getattr(shape, "geoms", [shape]))


def star(random, x, y, radius, is_convex):
    count = random.integers(5, 12)
    turns = 2 * np.pi * (np.arange(count) + random.uniform(0, 0.6, count)) / count
    radii = radius * (1 if is_convex else random.uniform(0.6, 1, count))
    return affinity.translate(Polygon(np.c_[radii * np.cos(turns), radii * np.sin(turns)]), x, y)
