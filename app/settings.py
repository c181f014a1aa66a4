"""A server's settings. They pass to its worker processes through the environment."""

import os
from dataclasses import dataclass, fields
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    data: str = "pivotlab-data"
    database: str = ""  # empty: SQLite in the data folder
    root_path: str = ""  # the path prefix that a proxy strips

    @staticmethod
    def from_environment() -> "Settings":
        names = (field.name for field in fields(Settings))
        return Settings(**{name: value for name in names if (value := os.environ.get(_variable(name)))})

    def export(self) -> None:
        os.environ.update({_variable(field.name): getattr(self, field.name) for field in fields(self)})

    @property
    def database_url(self) -> str:
        return self.database or f"sqlite:///{Path(self.data).resolve() / 'pivotlab.sqlite3'}"


def _variable(name: str) -> str:
    return f"PIVOTLAB_{name.upper()}"
