"""Ships the checkout's templates and static files inside the `app` package of a wheel."""

from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipAssets(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install must keep reading the checkout, not a copy.
        if version != "editable":
            build_data["force_include"].update({"templates": "app/templates", "static": "app/static"})
