"""Thin routes. Each module's `router` is served, and its `lifespan(services)` runs with the server."""
