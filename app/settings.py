"""A server's settings. They pass to its worker processes through the environment."""

import os
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from platformdirs import user_data_dir

from solvers.core.errors import PivotlabError
from solvers.core.notation import Message


def _usual_data_folder() -> str:
    """The user's own, unless the current folder holds one."""
    return "pivotlab-data" if Path("pivotlab-data").is_dir() else user_data_dir("pivotlab", appauthor=False)


@dataclass(frozen=True)
class Settings:
    data: str = field(default_factory=_usual_data_folder)
    database: str = ""  # empty: SQLite in the data folder
    root_path: str = ""  # the path prefix that a proxy strips
    trusted_proxies: str = "127.0.0.1,::1"  # whose X-Forwarded-For and X-Forwarded-Proto are believed
    time_limit: int = 20  # seconds of processor time for one request's mathematics
    keep_days: int = 400  # more than a year, so that a link in the slides lasts until the course runs again

    @staticmethod
    def from_environment() -> "Settings":
        given: dict[str, Any] = {}
        for each in fields(Settings):
            if value := os.environ.get(_variable(each.name)):
                if each.type is int and not value.isdecimal():
                    raise PivotlabError(Message("server.bad-setting", name=_variable(each.name)))
                given[each.name] = int(value) if each.type is int else value
        return Settings(**given)

    def export(self) -> None:
        os.environ.update({_variable(each.name): str(getattr(self, each.name)) for each in fields(self)})

    @property
    def sqlite_file(self) -> Path:
        return Path(self.data).resolve() / "pivotlab.sqlite3"

    @property
    def database_url(self) -> str:
        return self.database or f"sqlite:///{self.sqlite_file}"


def _variable(name: str) -> str:
    return f"PIVOTLAB_{name.upper()}"
