"""Imported once by the process that compute workers fork from, so that they start at once and share memory."""

import gc
import logging
import os
import pkgutil
from importlib import import_module

# One thread each: the pool is the parallelism, and BLAS buffers would eat the memory budget.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")


def _preload() -> None:
    from solvers.methods.registry import ENTRIES
    from solvers.rendering.catalogue import LOCALES, entries

    modules = [entry.module for entry in ENTRIES.values()]
    for package in ("app.jobs", "solvers.rendering.svg", "solvers.reading"):
        modules += [
            found.name for found in pkgutil.iter_modules(import_module(package).__path__, f"{package}.")
        ]
    for module in modules:
        try:
            import_module(module)
        except Exception:  # one broken method must not take the others with it
            logging.getLogger("pivotlab").exception("cannot load %s", module)
    for path in (LOCALES / "en").glob("*.po"):
        entries("en", path.stem)
    gc.freeze()


_preload()
