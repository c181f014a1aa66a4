"""The Jinja environment."""

from collections.abc import MutableMapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.runtime import Context, Macro
from markupsafe import Markup

from app import assets
from solvers.core.notation import Message, Value
from solvers.gallery import method_title_keys
from solvers.grading.exercise import kind_of
from solvers.grading.kinds import listed_kinds
from solvers.rendering.catalogue import LANGUAGES
from solvers.rendering.html_writer import markup
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style


@cache
def plug_ins(slot: str) -> list[str]:
    """Every template named `SLOT_NAME.html`, by name, so that a feature adds its button without touching the page."""
    root = assets.folder("templates")
    paths = sorted(root.rglob(f"{slot}_*.html"), key=lambda path: path.name)
    return [path.relative_to(root).as_posix() for path in paths]


@lru_cache(maxsize=4096)
def usual_words(language: str, key: str, /, **counts: Value) -> Markup:
    """A page's labels are the same in every style but its language."""
    return markup(Message(key, **counts), Style(language))


class _Context(Context):
    def call(self, called: Any, /, *arguments: Any, **named: Any) -> Any:
        """Asking each function whether it wants the context would take longer than most calls. None of ours does."""
        if isinstance(called, Macro):
            return super().call(called, *arguments, **named)
        named.pop("_block_vars", None)
        named.pop("_loop_vars", None)
        return called(*arguments, **named)


class _Environment(Environment):
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Every render and include copies them, and a chain of two is slow to copy."""
        return {**self.globals, **(d or {})}


environment = _Environment(
    loader=FileSystemLoader(assets.folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
environment.globals.update(
    plug_ins=plug_ins,
    question_kinds=listed_kinds,
    kind_of=kind_of,
    method_names=method_title_keys,
    bundles=assets.bundles,
    Message=Message,
    LANGUAGES=LANGUAGES,
    LAYOUTS=LAYOUTS,
)
