"""Cut bars, one under another and to one scale."""

from collections.abc import Iterator

from solvers.core.bars import Bar, Bars
from solvers.rendering.svg.canvas import Canvas, text_width

WIDTH, MARGIN = 560, 8
HEIGHT, PITCH = 34, 46
FONT = 20  # as in bars.css
HATCH = 7
SERIES = 6
NARROWEST = 5  # thinner pieces are drawn as one block


def draw(figure: Bars, canvas: Canvas) -> str:
    labels = [canvas.write(bar.label) for bar in figure.bars]
    notes = [canvas.write(bar.note) for bar in figure.bars]
    left, right = (
        min(max(text_width(text, FONT) for text in texts) + 2 * MARGIN, WIDTH / 4)
        for texts in (labels, notes)
    )
    scale = (WIDTH - left - right) / float(max(bar.length for bar in figure.bars))
    body = []
    for place, (bar, label, note) in enumerate(zip(figure.bars, labels, notes, strict=True)):
        top = MARGIN + place * PITCH
        line = top + HEIGHT / 2 + 6
        body += [
            f'<g class="bar b-{bar.role}">',
            f'<text x="{left - MARGIN:.1f}" y="{line}" text-anchor="end">{label}</text>',
            *_pieces(bar, left, top, scale, canvas),
            f'<rect class="outline" {_box(left, top, float(bar.length) * scale)}/>',
            f'<text x="{WIDTH - right + MARGIN:.1f}" y="{line}">{note}</text></g>',
        ]
    return canvas.frame(figure.title, WIDTH, len(figure.bars) * PITCH + MARGIN, body)


def _pieces(bar: Bar, left: float, top: float, scale: float, canvas: Canvas) -> Iterator[str]:
    x = left
    for cuts in bar.cuts:
        width, text, count = float(cuts.length) * scale, canvas.write(cuts.length), cuts.count
        if count > 1 and (width < NARROWEST or text_width(text, FONT) > width):
            width, text, count = width * count, f"{count} × {text}", 1
        for _ in range(count):
            yield f'<rect class="piece r-series-{cuts.series % SERIES + 1}" {_box(x, top, width)}><title>{text}</title></rect>'
            if text_width(text, FONT) <= width:
                yield f'<text x="{x + width / 2:.1f}" y="{top + HEIGHT / 2 + 6}" text-anchor="middle">{text}</text>'
            x += width
    if (waste := left + float(bar.length) * scale - x) > 0.01:
        yield f'<path class="waste" d="{_hatching(x, top, waste)}"/>'


def _box(x: float, top: float, width: float) -> str:
    return f'x="{x:.1f}" y="{top}" width="{width:.1f}" height="{HEIGHT}"'


def _hatching(x: float, top: float, width: float) -> str:
    """Diagonals cut to the box by hand, since a pattern's id would clash between figures on one page."""
    strokes = []
    for reach in range(HATCH, int(width + HEIGHT), HATCH):
        low, high = max(0, reach - HEIGHT), min(reach, width)
        strokes.append(f"M{x + low:.1f} {top + reach - low:.1f}L{x + high:.1f} {top + reach - high:.1f}")
    return "".join(strokes)
