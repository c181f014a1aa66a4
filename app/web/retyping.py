"""Without JavaScript, a refused form comes back on its own page, with the reason and all that was typed."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute
from starlette.types import Receive, Scope, Send

from app.errors import http_status
from solvers.core.errors import PivotlabError

_OVER_WHAT_WAS_TYPED = (409, 413, 422)
_PAGES = ("/courses", "/account", "/lti")


@dataclass
class Typed:
    """What the form macros ask. Only the form that was refused gets its values back."""

    action: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)
    error: PivotlabError | None = None
    inside: bool = False

    def enter(self, action: str | None) -> str:
        self.inside = self.error is not None and action == self.action
        return ""

    def value(self, name: str, stored: object) -> object:
        return self.fields.get(name, stored) if self.inside else stored

    def ticked(self, name: str, stored: bool) -> bool:
        return name in self.fields if self.inside else stored


class FormRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Any]:
        handler: Callable[[Request], Awaitable[Response]] = super().get_route_handler()

        async def handle(request: Request) -> Response:
            try:
                return await handler(request)
            except PivotlabError as error:
                # Set once the form's token has been checked.
                fields = getattr(request.state, "posted", {})
                page = fields.get("page", "").partition("?")[0]
                plain = "hx-request" not in request.headers and page.startswith(_PAGES)
                if not plain or http_status(error) not in _OVER_WHAT_WAS_TYPED:
                    raise
                return _PageAgain(page, Typed(request.scope["path"], fields, error))

        return handle


class _PageAgain(Response):
    """Asks the page's own route, which checks the visitor's right to it as usual."""

    def __init__(self, page: str, typed: Typed) -> None:
        super().__init__()
        self.page, self.typed = page, typed

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        asked = {
            "method": "GET",
            "path": scope.get("root_path", "") + self.page,
            "path_params": {},
            "query_string": b"",
            "state": {**scope["state"], "posted": {}, "typed": self.typed},
        }
        await scope["app"].router({**scope, **asked}, receive, send)
