"""A figure as a TikZ picture, traced from its SVG, so that a LaTeX export is one file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element

from solvers.core.figures import Figure
from solvers.rendering.cascade import tag_of
from solvers.rendering.latex_writer import escape
from solvers.rendering.style import Notation, Style
from solvers.rendering.svg_file import painted

Paint = Mapping[str, str]

POINTS_A_PIXEL = 0.5
TALLEST = 560  # points
FARTHEST = 8000  # pixels; TeX cannot measure much more
MOST_POINTS = 20_000  # TeX holds a whole picture in its memory
_NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_INHERITED = ("fill", "stroke", "font", "text-anchor")
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


def draw(figure: Figure, style: Style, notation: Notation | None = None) -> str:
    drawing = painted(figure, style, notation)
    left, top, width, height = _numbers(drawing.attrib["viewBox"])
    tracer = _Tracer(min(POINTS_A_PIXEL, TALLEST / height, 2 * TALLEST / width))
    shapes = [line for child in drawing for line in tracer.trace(child, {"fill": "#000000"})]
    if sum(line.count("(") for line in shapes) > MOST_POINTS:
        return ""
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[x={tracer.unit:.4f}pt,y=-{tracer.unit:.4f}pt,line join=round]",
            *(rf"\definecolor{{c{code}}}{{HTML}}{{{code}}}" + "%" for code in sorted(tracer.colours)),
            rf"\useasboundingbox {_at(left, top)} rectangle {_at(left + width, top + height)};",
            *shapes,
            r"\end{tikzpicture}",
        ]
    )


def _numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(_NUMBER, text)]


def _at(*place: float) -> str:
    return "({:g},{:g})".format(*(round(max(-FARTHEST, min(FARTHEST, number)), 1) for number in place))


def _pairs(numbers: Sequence[float]) -> list[str]:
    return [_at(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=False)]


def _path(data: str) -> str:
    pieces, x, y = [], 0.0, 0.0
    for letter, listed in re.findall(r"([MLHVCZ])([^MLHVCZ]*)", data, re.IGNORECASE):
        command, numbers = letter.upper(), _numbers(listed)
        from_x, from_y = (x, y) if letter.islower() else (0.0, 0.0)
        if command == "Z":
            pieces.append("-- cycle")
            continue
        if command in "HV":
            numbers = [from_x + numbers[0], y] if command == "H" else [x, from_y + numbers[0]]
        else:
            numbers = [number + (from_y if place % 2 else from_x) for place, number in enumerate(numbers)]
        x, y = numbers[-2:]
        points = _pairs(numbers)
        if command == "C":
            pieces += [
                ".. controls {} and {} .. {}".format(*points[k : k + 3]) for k in range(0, len(points), 3)
            ]
        else:
            pieces.append("-- " * (command != "M") + " -- ".join(points))
    return " ".join(pieces)


def _outline(element: Element) -> str:
    def number(name: str) -> float:
        return float(element.get(name, 0))

    match tag_of(element):
        case "rect" | "svg":
            x, y = number("x"), number("y")
            return f"{_at(x, y)} rectangle {_at(x + number('width'), y + number('height'))}"
        case "circle":
            return f"{_at(number('cx'), number('cy'))} circle[radius={number('r'):g}]"
        case "polyline" | "polygon" as tag:
            corners = _pairs(_numbers(element.get("points", "")))
            return " -- ".join(corners + ["cycle"] * (tag == "polygon" and bool(corners)))
        case "path":
            return _path(element.get("d", ""))
    return ""


def _words(element: Element) -> str:
    """A `text` or a `tspan`, with those inside it."""
    written = escape((element.text or "").replace("\u200b", ""))
    for child in element:
        written += (_words(child) if tag_of(child) == "tspan" else "") + escape(child.tail or "")
    if "script" in element.get("class", ""):
        return rf"\text{'sub' if float(element.get('dy', 0)) > 0 else 'super'}script{{{written}}}"
    return rf"\textit{{{written}}}" if element.get("font-style") == "italic" else written


class _Tracer:
    def __init__(self, unit: float) -> None:
        self.unit = unit
        self.colours: set[str] = set()

    def trace(self, element: Element, inherited: Paint) -> Iterator[str]:
        paint = {**inherited, **{k: value for k, value in element.attrib.items() if k.startswith(_INHERITED)}}
        tag, moved = tag_of(element), _transform(element.get("transform", ""))
        if tag in ("g", "svg"):
            inner = [line for child in element for line in self.trace(child, paint)]
            clip = [rf"\clip {_outline(element)};"] if tag == "svg" else []
            yield from (
                [rf"\begin{{scope}}[{','.join(moved)}]", *clip, *inner, r"\end{scope}"]
                if clip or moved
                else inner
            )
        elif tag == "text":
            size = float(paint.get("font-size", 16)) * self.unit
            font = rf"font=\fontsize{{{size:.1f}}}{{{size:.1f}}}\selectfont"
            bold = r"\bfseries" * (paint.get("font-weight") in ("600", "700"))
            anchor = _ANCHORS[paint.get("text-anchor", "start")]
            options = (
                f"anchor={anchor},inner sep=0,transform shape,text={self._colour(paint['fill'])},{font}{bold}"
            )
            place = _at(float(element.get("x", 0)), float(element.get("y", 0)))
            yield rf"\path[{','.join(moved)}] {place} node[{options}] {{{_words(element)}}};"
        elif (outline := _outline(element)) and (pen := list(self._pen(paint))):
            yield rf"\path[{','.join([*moved, *pen])}] {outline};"

    def _pen(self, paint: Paint) -> Iterator[str]:
        if paint["fill"].startswith("#"):
            yield f"fill={self._colour(paint['fill'])}"
            yield from [f"fill opacity={paint['fill-opacity']}"] if "fill-opacity" in paint else []
        width = float(paint.get("stroke-width", 1)) * self.unit
        if paint.get("stroke", "").startswith("#") and width and paint.get("stroke-opacity") != "0":
            yield f"draw={self._colour(paint['stroke'])},line width={width:.2f}pt"
            yield from [f"draw opacity={paint['stroke-opacity']}"] if "stroke-opacity" in paint else []
            if dashes := _numbers(paint.get("stroke-dasharray", "")):
                lengths = (
                    f"{'off' if k % 2 else 'on'} {dash * self.unit:.1f}pt" for k, dash in enumerate(dashes)
                )
                yield f"dash pattern={' '.join(lengths)}"

    def _colour(self, colour: str) -> str:
        code = colour[1:].upper() if re.fullmatch(r"#\w{6}", colour) else "000000"
        self.colours.add(code)
        return f"c{code}"


def _transform(text: str) -> list[str]:
    options = []
    for name, listed in re.findall(r"(translate|rotate)\(([^)]*)\)", text):
        first, *rest = _numbers(listed)
        if name == "translate":
            options.append(f"shift={{{_at(first, *rest or [0])}}}")
        else:  # y runs down the page, so angles run the other way
            options.append(f"rotate around={{{-first:g}:{_at(*rest or [0, 0])}}}")
    return options
