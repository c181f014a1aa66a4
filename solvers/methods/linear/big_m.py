"""The Big-M method: one phase, in which each artificial variable costs a symbolic M."""

from solvers.methods.linear.simplex import Simplex


class BigMethod(Simplex):
    big_m = True


METHOD = BigMethod()
