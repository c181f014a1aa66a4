"""The styles of steps and figures, shared by pages, exports and notebooks."""

from functools import cache
from pathlib import Path

STYLES = Path(__file__).parent / "styles"


def bundle(folder: Path, suffix: str) -> str:
    """Every file of a folder as one text, `base` first."""
    paths = sorted(folder.glob(f"*{suffix}"), key=lambda path: (path.stem != "base", path.name))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


@cache
def stylesheet() -> str:
    return bundle(STYLES, ".css")
