"""Imported once by the process that compute workers fork from, so that they start at once and share memory."""

import gc
import logging
import pkgutil
from importlib import import_module
from pathlib import Path

from app.compute.budget import use_one_thread


def _readers(folder: Path) -> list[str]:
    paths = [*folder.glob("*reading*.py"), *folder.glob("reading/[a-z]*.py")]
    return [".".join(path.relative_to(folder).with_suffix("").parts) for path in paths]


def _preload() -> None:
    from app import features
    from solvers.core.topics import topics
    from solvers.methods.registry import ENTRIES
    from solvers.rendering import svg
    from solvers.rendering.catalogue import domains, entries

    modules = [entry.module for entry in ENTRIES.values()]
    modules += [found.name for found in pkgutil.iter_modules(svg.__path__, f"{svg.__name__}.")]
    modules += [f"{topic.package}.{name}" for topic in topics().values() for name in _readers(topic.folder)]
    for jobs in features.modules("jobs.py", "jobs/*.py"):
        getattr(jobs, "warm_up", lambda: None)()
    for module in modules:
        try:
            import_module(module)
        except Exception:  # one broken method must not take the others with it
            logging.getLogger("pivotlab").exception("cannot load %s", module)
    for domain in domains():
        entries("en", domain)
    gc.freeze()
    gc.set_threshold(10_000, 2, 2)  # so that most of what a job makes is gone before it is looked through


use_one_thread()
_preload()
