"""A bar chart of time ratios, as SVG that reads on light and dark pages."""
from xml.sax.saxutils import escape

LEFT, SCALE, ROW, TOP = 110, 420, 22, 44
# Longer bars are cut off here.
LONGEST = 1.25


def draw(ratios: dict[str, float]) -> str:
    width, height = LEFT + int(LONGEST * SCALE) + 50, TOP + ROW * len(ratios) + 10
    parts = [f'<text x="{LEFT}" y="16" font-weight="bold">Time, as a share of hand-written C++ (less is better)</text>',
             f'<path d="M{LEFT + SCALE} {TOP - 6}V{height}" stroke="#808890" stroke-dasharray="4"/>',
             f'<text x="{LEFT + SCALE}" y="{TOP - 10}" text-anchor="middle">C++</text>']
    for index, (name, ratio) in enumerate(ratios.items()):
        top, length = TOP + ROW * index, round(min(ratio, LONGEST) * SCALE)
        colour = "#2f81d6" if ratio <= 1 else "#d9772b"
        parts += [f'<text x="{LEFT - 8}" y="{top + 13}" text-anchor="end">{escape(name)}</text>',
                  f'<rect x="{LEFT}" y="{top}" width="{length}" height="16" fill="{colour}"/>',
                  f'<text x="{LEFT + length + 6}" y="{top + 13}">{ratio:.2f}</text>']
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                      'font-family="sans-serif" font-size="13" fill="#78808a">', *parts, "</svg>\n"])
