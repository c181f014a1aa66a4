"""Which addresses a platform may have, and the only HTTP client that talks to one."""

import ipaddress
import os
import re
import time
from typing import Any
from urllib.parse import urlsplit

import requests

from app.store.lti import Platform

TIMEOUT_SECONDS = 10
MOST_BYTES = 1_000_000
# Narrower than a URL may be, so that no two parsers can disagree about the host.
_ADDRESS = re.compile(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d{1,5})?([/?][!-\[\]-~]*)?", re.I | re.A)
_HOST_NAME = re.compile(r"([a-z0-9-]{1,63}\.)*[a-z][a-z0-9-]{0,62}")


class Unregistered(requests.RequestException):
    """The address is not one of the platform's."""


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


def origin_of(address: str) -> str | None:
    """None unless it is HTTPS to a named host, or loopback on a server that allows that."""
    if not _ADDRESS.fullmatch(address):
        return None
    try:
        parts = urlsplit(address)
        host, port = parts.hostname or "", parts.port
    except ValueError:
        return None
    if _is_loopback(host):
        allowed = os.environ.get("PIVOTLAB_LTI_LOOPBACK") == "1"
    else:
        allowed = parts.scheme == "https" and bool(_HOST_NAME.fullmatch(host))
    origin = f"{parts.scheme}://{parts.netloc.lower()}"
    return (origin.removesuffix(":443") if port == 443 else origin) if allowed else None


def origins_of(platform: Platform) -> list[str]:
    addresses = (*platform.sites.split(), platform.login_url, platform.token_url, platform.keys_url)
    return sorted(set(filter(None, map(origin_of, addresses))))


class Client(requests.Session):
    """Keeps to one platform's addresses, follows no redirect, and bounds the wait and the answer."""

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self.origins = origins_of(platform)
        self.headers["User-Agent"] = "Pivotlab"  # Canvas refuses a request without one

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None

    def send(self, request: requests.PreparedRequest, **settings: Any) -> requests.Response:
        address = request.url or ""
        if origin_of(address) not in self.origins:
            raise Unregistered(address)
        if _is_loopback(urlsplit(address).hostname or ""):
            settings["proxies"] = {}
        deadline = time.monotonic() + TIMEOUT_SECONDS
        settings.update(timeout=TIMEOUT_SECONDS, stream=True)
        with super().send(request, **settings) as response:
            content = b""
            for chunk in response.iter_content(1024):
                content += chunk
                if len(content) > MOST_BYTES or time.monotonic() > deadline:
                    raise requests.Timeout(address)
            response._content = content
        if 300 <= response.status_code < 400:
            # The library would take it for success.
            raise requests.TooManyRedirects(address)
        return response
