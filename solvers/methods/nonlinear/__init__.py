"""Nonlinear optimisation."""
