"""What `glpsol --exact` does, called in its library so that starting a process is left out."""

import ctypes
from ctypes.util import find_library
from functools import cache

_FIXED_MPS = 1
_STATUSES = {4: "infeasible", 5: "optimal", 6: "unbounded"}


@cache
def _library():
    if not (found := find_library("glpk")):
        raise SystemExit("GLPK is missing: `make bench` installs it where apt-get is at hand.")
    library = ctypes.CDLL(found)
    library.glp_create_prob.restype = ctypes.c_void_p
    library.glp_get_obj_val.restype = ctypes.c_double
    library.glp_version.restype = ctypes.c_char_p
    library.glp_term_out(0)
    return library


def version():
    return _library().glp_version().decode()


def solve_exactly(path):
    """The status, objective and pivots for an LP or fixed MPS file."""
    glpk = _library()
    problem = ctypes.c_void_p(glpk.glp_create_prob())
    try:
        if path.suffix == ".mps":
            failed = glpk.glp_read_mps(problem, _FIXED_MPS, None, bytes(path))
        else:
            failed = glpk.glp_read_lp(problem, None, bytes(path))
        glpk.glp_sort_matrix(problem)
        if failed or glpk.glp_exact(problem, None):
            raise RuntimeError(f"GLPK failed on {path}")
        status = _STATUSES[glpk.glp_get_status(problem)]
        return status, glpk.glp_get_obj_val(problem), glpk.glp_get_it_cnt(problem)
    finally:
        glpk.glp_delete_prob(problem)
