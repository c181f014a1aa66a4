"""Refusals that belong to the server and not to the mathematics."""

from solvers.core.errors import PivotlabError, TooLarge


class NotFound(PivotlabError):
    code = "not-found"


class Forbidden(PivotlabError):
    code = "forbidden"


class Stale(PivotlabError):
    code = "stale"


class TooMany(PivotlabError):
    code = "too-many-requests"


class Unavailable(PivotlabError):
    code = "unavailable"


_STATUS = {Forbidden: 403, NotFound: 404, Stale: 409, TooLarge: 413, TooMany: 429, Unavailable: 503}


def http_status(error: PivotlabError) -> int:
    return next((status for kind, status in _STATUS.items() if isinstance(error, kind)), 422)
