"""Print the points of each SVG file's polygons, and check that all are in view, on one scale, with y upward."""
import re
import sys
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"

for path in sys.argv[1:]:
    page = ElementTree.parse(path).getroot()
    left, top, width, height = map(float, page.get("viewBox").split())
    transform = re.fullmatch(r"scale\((\S+) (\S+)\) translate\((\S+) (\S+)\)", page.find(SVG + "g").get("transform"))
    scale, upward, right, down = map(float, transform.groups())
    assert scale == -upward > 0 and page.get("width") == page.get("height") and width == height
    polygons = list(page.iter(SVG + "polygon"))
    for polygon in polygons:
        assert polygon.get("fill") == "none"
        for point in polygon.get("points").split():
            x, y = map(float, point.split(","))
            assert left < (x + right) * scale < left + width and top < (y + down) * upward < top + height, point
    print(" | ".join(polygon.get("points") for polygon in polygons) or "nothing")
