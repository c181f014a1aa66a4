"""Applies our own stylesheet to a drawing, for programs that know little CSS: Word, Inkscape, TikZ.

It reads what that stylesheet uses on figures: tags, classes, attributes, `:is`, `:has`, descendants, `var()`.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from solvers.rendering.stylesheet import stylesheet

_PAINTED = re.compile(
    r"--|fill|stroke|font-(family|size|style|weight)|text-anchor|paint-order|opacity|display"
)
_SIMPLE = re.compile(r'\.([\w-]+)|\[([\w-]+)(?:="([^"]*)")?\]|:has\(\.([\w-]+)\)|^([a-z]+)|(.)')
_VARIABLE = re.compile(r"var\((--[\w-]+)(?:, *([^()]*))?\)")


class _Rule(NamedTuple):
    compounds: Sequence[str]
    declarations: Mapping[str, str]


def _alternatives(selector: str) -> Iterator[str]:
    if match := re.search(r":is\(([^()]*)\)", selector):
        for choice in match[1].split(","):
            yield from _alternatives(selector[: match.start()] + choice.strip() + selector[match.end() :])
    else:
        yield selector


@cache
def _rules() -> list[_Rule]:
    """The weakest first."""
    text = re.sub(r"(?s)/\*.*?\*/", "", stylesheet())
    text = re.sub(r"@[^{};]*\{(?:[^{}]*\{[^{}]*\})*[^{}]*\}", "", text)
    text = re.sub(r"light-dark\((#\w+), *#\w+\)", r"\1", text)
    found = []
    for selectors, body in re.findall(r"([^{}]+)\{([^{}]*)\}", text):
        pairs = (declaration.strip().partition(":") for declaration in body.split(";"))
        if declarations := {name: value.strip() for name, _, value in pairs if _PAINTED.match(name)}:
            for listed in re.split(r",(?![^(]*\))", selectors):
                found += [_Rule(selector.split(), declarations) for selector in _alternatives(listed.strip())]
    return sorted(
        found,
        key=lambda rule: sum(len(re.findall(r"[.\[]", c)) + 0.01 * c[0].isalpha() for c in rule.compounds),
    )


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


@cache
def _tests(compound: str) -> list[tuple[str, ...]]:
    return _SIMPLE.findall(compound)


def _is(compound: str, element: Element) -> bool:
    for name, attribute, value, held, tag, unknown in _tests(compound):
        if (
            unknown
            or (name and name not in _classes(element))
            or (tag and tag != tag_of(element))
            or (attribute and (attribute not in element.attrib or value not in ("", element.get(attribute))))
            or (held and not any(held in _classes(inner) for inner in element.iter()))
        ):
            return False
    return True


def _selects(compounds: Sequence[str], element: Element, ancestors: Sequence[Element]) -> bool:
    outer = iter(ancestors)
    return _is(compounds[-1], element) and all(any(_is(c, above) for above in outer) for c in compounds[:-1])


def _resolved(value: str, variables: Mapping[str, str]) -> str:
    while match := _VARIABLE.search(value):
        value = value[: match.start()] + variables.get(match[1], match[2] or "") + value[match.end() :]
    if difference := re.fullmatch(r"calc\(([\d.]+) - ([\d.]+)\)", value):
        return f"{max(0, float(difference[1]) - float(difference[2])):g}"
    return "none" if value == "transparent" else value.removesuffix("px")


def paint(drawing: Element) -> None:
    """Gives every element its light-theme styles as attributes, and drops the hidden ones."""
    page = Element("div", {"class": "pivotlab"})
    page.append(drawing)
    present = {name for element in page.iter() for name in _classes(element)}
    rules = [
        rule for rule in _rules() if present.issuperset(re.findall(r"\.([\w-]+)", " ".join(rule.compounds)))
    ]

    def visit(element: Element, ancestors: Sequence[Element], inherited: Mapping[str, str]) -> None:
        own: dict[str, str] = {}
        for rule in rules:
            if _selects(rule.compounds, element, ancestors):
                own |= rule.declarations
        variables = {**inherited, **{name: value for name, value in own.items() if name.startswith("--")}}
        element.attrib |= {name: _resolved(value, variables) for name, value in own.items() if name[0] != "-"}
        for child in list(element):
            visit(child, [*ancestors, element], variables)
            if child.attrib.pop("display", None) == "none":
                element.remove(child)

    visit(page, [], {})
