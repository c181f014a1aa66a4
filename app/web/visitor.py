"""One request's visitor: their cookie, their way of seeing things, and answers made for them."""

import re
import secrets
from collections.abc import Mapping
from functools import cached_property, lru_cache
from hashlib import sha256
from typing import Annotated, Any, TypeVar
from urllib.parse import parse_qsl, urlencode

from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from markupsafe import Markup

from app.context import Services
from app.store.people import Person
from app.web.retyping import Typed
from app.web.templates import environment, usual_words
from solvers.core.notation import Message, Value
from solvers.rendering.catalogue import LANGUAGES
from solvers.rendering.html_writer import markup
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style
from solvers.rendering.text_writer import plain

R = TypeVar("R", bound=Response)

OWNER_COOKIE = "pivotlab"
LOGIN_COOKIE = "pivotlab-login"
PREFERENCE_COOKIE = "pivotlab-view"
COOKIE_SECONDS = 400 * 24 * 3600  # the longest that browsers keep one

# The first of each is the default.
PREFERENCES: Mapping[str, tuple[str, ...]] = {
    "lang": tuple(LANGUAGES),
    "layout": tuple(LAYOUTS),
    "names": ("layout", "by-row", "numbered"),
    "numbers": ("fractions", "decimals"),
    "theme": ("auto", "light", "dark"),
    "mode": ("show", "try"),  # whether a step tells its move, or asks for it
}
_DEFAULTS = {name: choices[0] for name, choices in PREFERENCES.items()}
_FIGURE = re.compile(r"[a-z0-9-]{1,40}")
_TOKEN = re.compile(r"[\w-]{32}", re.ASCII)


def is_local(path: str) -> bool:
    """Whether a redirect to a path that the visitor sent would stay on this site."""
    return path.startswith("/") and not path.startswith("//") and "\\" not in path and path.isprintable()


def known_preferences(given: Mapping[str, Any]) -> dict[str, str]:
    return {name: given[name] for name, choices in PREFERENCES.items() if given.get(name) in choices}


@lru_cache(maxsize=256)
def _language_of(accepted: str) -> str:
    asked = re.findall(r"(?:^|,)\s*([a-z]+)", accepted.lower())
    return next((code for code in asked if code in LANGUAGES), "en")


class Visitor:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.services: Services = request.app.state.services
        self.wants_fragment = (
            "hx-request" in request.headers and "hx-history-restore-request" not in request.headers
        )
        self.typed: Typed = getattr(request.state, "typed", None) or Typed()
        self._new_token: str | None = None
        self._defaults: dict[str, str] = {}

    @property
    def user(self) -> Person | None:
        """Who is signed in. The school's gate has looked them up."""
        person: Person | None = getattr(self.request.state, "user", None)
        return person

    @cached_property
    def arrived(self) -> float:
        """When the last byte of the request came, before it waited for anything."""
        moment: float = self.request.state.arrived
        return moment

    @cached_property
    def csrf(self) -> str:
        """For the field `csrf` of a form. Only the holder of the cookie can know it."""
        secret = self.request.cookies[LOGIN_COOKIE] if self.user else self.owner
        return sha256(f"csrf {secret}".encode()).hexdigest()[:32]

    def prefer(self, **defaults: str) -> None:
        """Sets defaults, such as a course's layout. What the visitor chose still wins."""
        self._defaults = known_preferences(defaults)
        for name in ("preferences", "style"):
            vars(self).pop(name, None)

    @cached_property
    def owner(self) -> str:
        """Who may change this visitor's sessions. Only the cookie's hash is ever stored."""
        token = self.request.cookies.get(OWNER_COOKIE, "")
        if not _TOKEN.fullmatch(token):
            token = self._new_token = secrets.token_urlsafe(24)
        return sha256(token.encode()).hexdigest()

    @cached_property
    def _addressed(self) -> dict[str, str]:
        return known_preferences(self.request.query_params) if self.request.scope["query_string"] else {}

    @property
    def figure(self) -> str:
        """The tab that the address chooses among a step's figures. No cookie keeps it."""
        name = self.request.query_params.get("figure", "") if self.request.scope["query_string"] else ""
        return name if name and _FIGURE.fullmatch(name) else ""

    @property
    def view(self) -> str:
        """The preferences and the figure in the address, as a query for the links that should keep them."""
        kept = self._addressed | {"figure": figure} if (figure := self.figure) else self._addressed
        return f"?{urlencode(kept)}" if kept else ""

    @cached_property
    def _remembered(self) -> dict[str, str]:
        cookie = self.request.cookies.get(PREFERENCE_COOKIE)
        return known_preferences(dict(parse_qsl(cookie))) if cookie else {}

    @property
    def chosen(self) -> dict[str, str]:
        """The preferences that the visitor set: in the address, or else in their cookie."""
        return self._remembered | self._addressed

    def keeping_view(self, response: R) -> R:
        """For a step into pages whose links carry no preferences: those in the address go into the cookie."""
        if self._addressed:
            self._remembered = self.chosen
            self.set_cookie(response, PREFERENCE_COOKIE, urlencode(self._remembered))
        return response

    @cached_property
    def preferences(self) -> dict[str, str]:
        language = _language_of(self.request.headers.get("accept-language", "")[:200])
        return _DEFAULTS | self._defaults | {"lang": language} | self.chosen

    @cached_property
    def style(self) -> Style:
        wanted = self.preferences
        return Style(wanted["lang"], wanted["layout"], wanted["names"], wanted["numbers"] == "decimals", True)

    def say(self, value: Value | None) -> Markup:
        return markup(value, self.style)

    def t(self, key: str, /, **values: Value) -> Markup:
        if not values or all(type(value) is int for value in values.values()):
            return usual_words(self.style.language, key, **values)
        return self.say(Message(key, **values))

    def plain(self, value: Value) -> str:
        return plain(value, self.style.language)

    def url(self, path: str) -> str:
        return self.services.settings.root_path + path

    @property
    def here(self) -> str:
        """This page's path and query, without the prefix."""
        url = self.request.url
        return url.path.removeprefix(self.services.settings.root_path) + (
            f"?{url.query}" if url.query else ""
        )

    def render(self, template: str, /, **context: object) -> str:
        shared = {"visitor": self, "t": self.t, "say": self.say, "url": self.url}
        if "here" not in context:
            context["here"] = self.here
        return environment.get_template(template).render(shared | context)

    def page(self, template: str, /, status: int = 200, **context: object) -> HTMLResponse:
        return self.answer(HTMLResponse(self.render(template, **context), status))

    def redirect(self, path: str) -> Response:
        if self.wants_fragment:
            return self.answer(Response(headers={"HX-Redirect": self.url(path)}))
        return self.answer(RedirectResponse(self.url(path), 303))

    def answer(self, response: R) -> R:
        if self._new_token:
            self.set_cookie(response, OWNER_COOKIE, self._new_token)
        language = self._addressed.get("lang")
        # A frame in someone else's page does not choose the visitor's language.
        if language and language != self._remembered.get("lang") and not self.here.startswith("/embed/"):
            self.set_cookie(response, PREFERENCE_COOKIE, urlencode(self._remembered | {"lang": language}))
        return response

    def set_cookie(self, response: Response, name: str, value: str, seconds: int = COOKIE_SECONDS) -> None:
        secure = self.request.url.scheme == "https"
        response.set_cookie(
            name, value, seconds, path=self.url("/"), secure=secure, httponly=True, samesite="lax"
        )


async def visitor_of(request: Request) -> Visitor:
    return Visitor(request)


Visit = Annotated[Visitor, Depends(visitor_of)]
