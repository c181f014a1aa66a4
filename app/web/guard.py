"""Stands before every route: security headers, a limit on bodies, and no forms from other sites."""

from fastapi import Request
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from app.errors import Forbidden
from app.web.refusals import refusal
from solvers.core.errors import PivotlabError
from solvers.core.limits import Limit
from solvers.core.notation import Message

BODY = Limit("server.limit.body", 8_000_000)
# A route that may be framed, or that posts to a learning platform, sets its own policy from this.
POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'"
_HEADERS = {
    "content-security-policy": f"{POLICY}; form-action 'self'; frame-ancestors 'self'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
}
# A learning platform posts here from its own site, and signs what it sends.
_CROSS_SITE_PATHS = ("/lti/login", "/lti/launch")


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        received = 0

        async def counted() -> Event:
            nonlocal received
            event = await receive()
            received += len(event.get("body", b""))
            BODY.check(received)
            return event

        async def secured(event: Event) -> None:
            if event["type"] == "http.response.start":
                headers = MutableHeaders(scope=event)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(event)

        try:
            if scope["method"] not in ("GET", "HEAD", "OPTIONS"):
                _check(scope, Headers(scope=scope))
        except PivotlabError as error:
            return await refusal(Request(scope), error)(scope, receive, secured)
        return await self.app(scope, counted, secured)


def _check(scope: Scope, headers: Headers) -> None:
    length = headers.get("content-length", "")
    BODY.check(int(length) if length.isascii() and length.isdigit() and len(length) < 20 else 0)
    if "sec-fetch-site" in headers:
        foreign = headers["sec-fetch-site"] not in ("same-origin", "none")
    else:  # plain HTTP, or an old browser; a script sends neither header
        foreign = "origin" in headers and headers["origin"].partition("://")[2] != headers.get("host")
    if foreign and scope["path"].removeprefix(scope.get("root_path", "")) not in _CROSS_SITE_PATHS:
        raise Forbidden(Message("server.cross-site"))
