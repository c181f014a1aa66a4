"""A template that is rendered once with holes in it, and then only filled in.

Rendering a session's page would be most of the server's work for a click, yet pages differ in few things
but their text. A stencil is told nothing personal, so it can be kept for everyone.
"""

from collections.abc import Hashable, Mapping
from functools import lru_cache, partial

from app.web.templates import environment, usual_words
from app.web.visitor import Visitor
from solvers.rendering.style import Style

_HOLE = "\0"


def fill(template: str, visitor: Visitor, facts: Mapping[str, Hashable], texts: Mapping[str, bytes]) -> bytes:
    """The template may decide by `facts`. Of `texts`, which are markup, it may only place each, and ask if it is empty."""
    told = (*facts.items(), ("chosen", tuple(visitor.chosen.items())))
    pieces, holes = _cut(
        template, visitor.url(""), visitor.style, told, tuple(texts), tuple(map(bool, texts.values()))
    )
    filled = pieces.copy()
    filled[1::2] = map(texts.__getitem__, holes)
    return b"".join(filled)


@lru_cache(maxsize=256)
def _cut(
    template: str,
    root_path: str,
    style: Style,
    facts: tuple[tuple[str, Hashable], ...],
    names: tuple[str, ...],
    given: tuple[bool, ...],
) -> tuple[list[bytes], list[str]]:
    """Markup and a hole in turn, and the names of the holes."""
    holes = {name: f"{_HOLE}{name}{_HOLE}" * there for name, there in zip(names, given, strict=True)}
    tools = {"style": style, "t": partial(usual_words, style.language), "url": lambda path: root_path + path}
    rendered = environment.get_template(template).render({**dict(facts), **holes, **tools})
    pieces = "\n".join(map(str.strip, rendered.splitlines())).split(_HOLE)
    return [piece.encode() for piece in pieces], pieces[1::2]
