"""Routers are tried in the order of their modules' names. Missing all the others cost a click a third of its time."""

from app.routes.session import router

__all__ = ["router"]
