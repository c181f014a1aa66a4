"""A template that is rendered once with holes in it, and then only filled in.

Rendering a session's page would be most of the server's work for a click, yet pages differ in few things
but their text. A stencil is told nothing personal, so it can be kept for everyone.
"""

from collections.abc import Hashable, Mapping
from functools import lru_cache, partial

from markupsafe import Markup

from app.web.templates import environment, usual_words
from app.web.visitor import Visitor
from solvers.rendering.style import Style

_HOLE = "\0"


def fill(template: str, visitor: Visitor, facts: Mapping[str, Hashable], texts: Mapping[str, Markup]) -> str:
    """The template may decide by `facts`. Of `texts` it may only place each, and ask whether it is empty."""
    empty = tuple([not text for text in texts.values()])
    told = (*facts.items(), ("chosen", tuple(visitor.chosen.items())))
    pieces = list(_cut(template, visitor.url(""), visitor.style, told, tuple(texts), empty))
    pieces[1::2] = [texts[name] for name in pieces[1::2]]
    return "".join(pieces)


@lru_cache(maxsize=256)
def _cut(
    template: str,
    root_path: str,
    style: Style,
    facts: tuple[tuple[str, Hashable], ...],
    names: tuple[str, ...],
    empty: tuple[bool, ...],
) -> list[str]:
    """Markup and the name of a hole, in turn."""
    holes = {name: "" if blank else f"{_HOLE}{name}{_HOLE}" for name, blank in zip(names, empty, strict=True)}
    tools = {"style": style, "t": partial(usual_words, style.language), "url": lambda path: root_path + path}
    rendered = environment.get_template(template).render({**dict(facts), **holes, **tools})
    return "\n".join(map(str.strip, rendered.splitlines())).split(_HOLE)
